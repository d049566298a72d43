package plain

import "github.com/alloptima/alloptima/lp/internal/scan"

// spellings gives the plain text of the LaTeX commands that take no argument,
// or whose argument is simply shown.
var spellings = scan.NewGlossary(map[string]string{
	"le leq leqslant leqq": "<=", "ge geq geqslant geqq": ">=", "lt": "<", "gt": ">", "ne neq": "!=",
	"cdot times ast": "*", "div": "/", "infty": "inf", "in": " ∈ ", "forall": " ∀ ", "sum": "∑", "prime": "'",
	"dots ldots cdots vdots dotsc dotsb": "...", "to rightarrow longrightarrow Rightarrow": "->",
	"leftarrow gets": "←", "uparrow": "↑", "downarrow": "↓", "gtrless lessgtr": " free ", "colon": ":",
	"{ lbrace": "{", "} rbrace": "}", "$": "$", "%": "%", "&": "&", "_": "_", "#": "#", "*": "*",
	"| vert lvert rvert mid": "|", "pounds": "£", "euro": "€", "st": " s.t. ",
	"quad qquad enspace thinspace hfill ; : > [ ]": " ", "maximize": " max ", "minimize": " min ",

	"( ) ! limits nolimits displaystyle textstyle nonumber notag big Big bigg Bigg bigl bigr Bigl Bigr": "",
	"toprule bottomrule centering noindent maketitle smallskip medskip bigskip":                         "",
	"mathrm mathbf mathit mathsf mathtt mathbb mathcal boldsymbol bm operatorname mathop textnormal":    "",
	"texttt textsf textsc emph underline boxed fbox ensuremath bf it rm small footnotesize large Large": "",

	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon varepsilon": "ε", "zeta": "ζ", "eta": "η",
	"theta vartheta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ",
	"sigma": "σ", "tau": "τ", "phi varphi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω",
	"Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Pi": "Π", "Sigma": "Σ", "Phi": "Φ", "Omega": "Ω",
})

// unseenArguments gives the number of a command's first arguments that put no text on the page.
var unseenArguments = scan.NewGlossary(map[string]int{
	"label vspace hspace phantom hphantom vphantom cline cmidrule hhline noalign": 1,
	"color textcolor cellcolor rowcolor colorbox usepackage":                      1,
	"documentclass author date pagestyle":                                         1,
	"multirow setlength renewcommand newcommand rule":                             2,
})

// rowEnvironments gives the number of arguments of each environment whose rows end in \\.
var rowEnvironments = scan.NewGlossary(map[string]int{
	"align aligned flalign eqnarray gather gathered split multline cases dcases rcases": 0,
	"matrix pmatrix bmatrix Bmatrix vmatrix smallmatrix":                                0,
	"array tabular longtable alignat alignedat IEEEeqnarray":                            1,
	"tabularx": 2,
})

var accents = scan.NewGlossary(map[string]string{"bar overline": "\u0304", "hat widehat": "\u0302", "tilde": "\u0303"})
