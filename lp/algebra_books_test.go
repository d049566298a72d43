package lp_test

import "testing"

// wyndor is the model that most of the samples state in their own ways.
const wyndor = "max 3x1 5x2 | c1: 1x1 in [,4] | c2: 2x2 in [,12] | c3: 3x1 2x2 in [,18]"

const (
	wyndorSubscripts = "max 3x_1 5x_2 | c1: 1x_1 in [,4] | c2: 2x_2 in [,12] | c3: 3x_1 2x_2 in [,18]"
	wyndorRows       = "x1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\n"
	threeVariables   = "max z = x1 + x2 + x3\ns.t. x1 + x2 + x3 <= 9\n"
	threeRead        = "max 1x1 1x2 1x3 | c1: 1x1 1x2 1x3 in [,9]"
)

// algebraBookCases imitate the habits of textbooks, lecture notes and homework sheets.
var algebraBookCases = []goodCase{
	{"Hillier", "3.1-5. Use the graphical method to solve the problem:\nMaximize Z = 3x₁ + 5x₂,\nsubject to the restrictions\n" + wyndorRows + "and\nx₁ ≥ 0, x₂ ≥ 0.", wyndor, ""},
	{"Hillier, definitions", "Let\nx1 = number of batches of product 1 produced per week\nx2 = number of batches of product 2 produced per week\n" +
		"Z = total profit per week (in thousands of dollars)\nThe problem is to choose x1 and x2 so as to\nMaximize Z = 3x1 + 5x2,\nsubject to\n" + wyndorRows, wyndor, ""},
	{"Hillier, index", threeVariables + "and\nxj ≥ 0, for j = 1, 2, 3.", threeRead, ""},
	{"Taha", "Maximize z = 5x1 + 4x2\nsubject to\n6x1 + 4x2 ≤ 24   (1)\nx1 + 2x2 ≤ 6   (2)\n−x1 + x2 ≤ 1   (3)\nx2 ≤ 2   (4)\nx1, x2 ≥ 0   (5)",
		"max 5x1 4x2 | c1: 6x1 4x2 in [,24] | c2: 1x1 2x2 in [,6] | c3: -1x1 1x2 in [,1] | c4: 1x2 in [,2]", ""},
	{"Taha, diet", "Minimize z = .3x1 + .9x2\nsubject to\nx1 + x2 ≥ 800\n.09x1 + .6x2 ≥ .3(x1 + x2)\nx1 unrestricted, x2 ≥ 0",
		"min 3/10x1 9/10x2 | c1: 1x1 1x2 in [800,] | c2: -21/100x1 3/10x2 in [0,] | x1 in [,]", ""},
	{"Winston", "max z = 3x1 + 2x2 (Objective function)\ns.t. 2x1 + x2 ≤ 100 (Finishing constraint)\nx1 + x2 ≤ 80 (Carpentry constraint)\nx1 ≥ 0 (Sign restriction)\nx2 ≥ 0 (Sign restriction)",
		"max 3x1 2x2 | Finishing_constraint: 2x1 1x2 in [,100] | Carpentry_constraint: 1x1 1x2 in [,80]", ""},
	{"Winston, indices", "min z = 8x11 + 6x12 + 9x21 + 12x22\ns.t. x11 + x12 ≤ 35\nx21 + x22 ≥ 50\nxij ≥ 0 (i = 1, 2; j = 1, 2)",
		"min 8x11 6x12 9x21 12x22 | c1: 1x11 1x12 in [,35] | c2: 1x21 1x22 in [50,]", ""},
	{"Winston, integers", threeVariables + "x1, x2, x3 ≥ 0; x1, x2 integer", threeRead + " | x1 in [0,] int | x2 in [0,] int", "relaxed"},
	{"Winston, binary", threeVariables + "xj = 0 or 1 (j = 1, 2)\nx3 ≥ 0", threeRead + " | x1 in [0,1] int | x2 in [0,1] int", "relaxed"},
	{"Winston, all variables", threeVariables + "All variables ≥ 0", threeRead, ""},
	{"Chvatal", "maximize 3x1 + 5x2\nsubject to x1 ≤ 4\n2x2 ≤ 12          (2.1)\n3x1 + 2x2 ≤ 18\nx1, x2 ≥ 0.", wyndor, ""},
	{"Vanderbei", "maximize ζ = −2x1 − x2\nsubject to −x1 + x2 ≤ −1\n−x1 − 2x2 ≤ −2\nx2 ≤ 1\nx1, x2 ≥ 0 .",
		"max -2x1 -1x2 | c1: -1x1 1x2 in [,-1] | c2: -1x1 -2x2 in [,-2] | c3: 1x2 in [,1]", ""},
	{"Bazaraa", "Minimize  2x1 + 5x2\nSubject to  x1 + x2 ≥ 6\n  -x1 - 2x2 ≥ -18\n  x1,   x2 ≥ 0.", "min 2x1 5x2 | c1: 1x1 1x2 in [6,] | c2: -1x1 -2x2 in [-18,]", ""},
	{"Bertsimas", "minimize x1 + x2 + x3\nsubject to x1 + x2 + x3 = 5\nx1 ≥ 0\nx2 free\nx3 ≤ 0.", "min 1x1 1x2 1x3 | c1: 1x1 1x2 1x3 in [5,5] | x2 in [,] | x3 in [,0]", ""},
	{"Indian", "Example 4.2 Use the simplex method to solve the following LPP.\nMax. Z = Rs. 3x1 + Rs. 5x2\nsubject to the constraints\n(i) x1 ≤ 4, (ii) 2x2 ≤ 12, (iii) 3x1 + 2x2 ≤ 18\nand x1, x2 ≥ 0", wyndor, ""},
	{"Indian, leaders", "Maximise Z = 3x1 + 5x2 ... (1)\nsubject to the constraints:\nx1 ≤ 4 ... (2)\n2x2 ≤ 12 ----(3)\n3x1 + 2x2 ≤ 18 —(4)\nx1 ≥ 0, x2 ≥ 0 ... (5)", wyndor, ""},
	{"the name last", "Maximize 3x1 + 5x2 = P\nsubject to\n" + wyndorRows + "x1, x2 >= 0", wyndor, ""},
	{"Indian, Zmax", "Zmax = 3x1 + 5x2\nS.T.C.\n" + wyndorRows + "where x1, x2 are non-negative", wyndor, ""},
	{"lakhs", "Maximize (total return) Z = 0.1x + 0.2y\nx + y ≤ 1,50,000\nx, y ≥ 0", "max 1/10x 1/5y | c1: 1x 1y in [,150000]", ""},
	{"business", "Maximize profit = $70T + $50C\nsubject to\n4T + 3C ≤ 240 (carpentry)\n2T + 1C ≤ 100 hours of painting\nT, C ≥ 0 (nonnegativity)",
		"max 70T 50C | carpentry: 4T 3C in [,240] | c2: 2T 1C in [,100]", "remark"},
	{"Anderson", "Max 10S + 9D\ns.t.\n7/10S + 1D ≤ 630 Cutting and dyeing\n½S + ⅚D ≤ 600 Sewing\nS, D ≥ 0", "max 10S 9D | Cutting_and_dyeing: 7/10S 1D in [,630] | Sewing: 1/2S 5/6D in [,600]", "remark"},
	{"headings", "Decision variables:\nx1: doors\nx2: windows\nObjective function:\nMaximize Z = 3x1 + 5x2\nConstraints:\nPlant 1: x1 <= 4\nPlant 2: 2x2 <= 12\nNon-negativity: x1 >= 0, x2 >= 0",
		"max 3x1 5x2 | Plant_1: 1x1 in [,4] | Plant_2: 2x2 in [,12]", ""},
	{"one line", "Maximize z = 3x1 + 5x2 subject to x1 ≤ 4, 2x2 ≤ 12, 3x1 + 2x2 ≤ 18, and x1, x2 ≥ 0.", wyndor, ""},
	{"one sentence", "Find the maximum value of P = 3x1 + 5x2, s.t. x1<=4,2x2<=12,3x1+2x2<=18,x1>=0,x2>=0", wyndor, ""},
	{"no commas", "max 3x1 + 5x2 s.t. x1 ≤ 4 2x2 ≤ 12 3x1 + 2x2 ≤ 18 x1 ≥ 0 x2 ≥ 0", wyndor, "end of a constraint"},
	{"semicolons", "max z = 3x1 + 5x2;\nx1 <= 4; 2x2 <= 12;\n3x1 + 2x2 <= 18;\nx1, x2 >= 0;", wyndor, ""},
	{"wrapped", "Maximize\nZ = 3x1\n+ 5x2\nsubject to\nx1\n<= 4\n2x2 <=\n12\n3x1 +\n2x2 <= 18\nx1,\nx2 >= 0", wyndor, ""},
	{"no subject to", "min 2a + 3b\n-a + b >= 1\na + b >= 2", "min 2a 3b | c1: -1a 1b in [1,] | c2: 1a 1b in [2,]", ""},
	{"arrow", "F(x) = 3х1 + 5х2 → max\n⎧ x1 ≤ 4,\n⎨ 2x2 ≤ 12,\n⎩ 3x1 + 2x2 ≤ 18,\nxj ≥ 0, j = 1,2", "max 3х1 5х2 | c1: 1х1 in [,4] | c2: 2х2 in [,12] | c3: 3х1 2х2 in [,18]", "one variable"},
	{"objective last", wyndorRows + "x1, x2 >= 0\nf(x1, x2) = 3x1 + 5x2 -> max", wyndor, ""},
	{"objective defined apart", "Maximize P\nwhere P = 3x1 + 5x2\n" + wyndorRows, wyndor, ""},
	{"set builder", "max { 3x1 + 5x2 : x1 ≤ 4, 2x2 ≤ 12, 3x1 + 2x2 ≤ 18, x ≥ 0 }", wyndor, ""},
	{"numbered", "Homework 3, problem 2\nmax z = 3x1 + 5x2\n1) x1 <= 4\n2. 2x2 <= 12\n(3) 3x1 + 2x2 <= 18\n(4) x1 >= 0\n(5) x2 >= 0", wyndor, ""},
	{"decimal commas", "max z = 1,5x + 2,25y\n0,5x + y <= 1,125\nx, y >= 0", "max 3/2x 9/4y | c1: 1/2x 1y in [,9/8]", "decimal mark"},
	{"mixed numbers", "max z = 2½x + 1 1/4 y\nx/50 + (1/60)y <= 1 000\nx, y >= 0", "max 5/2x 5/4y | c1: 1/50x 1/60y in [,1000]", ""},
	{"percentages", "max z = 8%a + 5%b\na <= 40%(a + b)\na + b = $10,000.00", "max 2/25a 1/20b | c1: 3/5a -2/5b in [,0] | c2: 1a 1b in [10000,10000]", ""},
	{"chains", "max z = x + y + w\n2 <= x + y <= 8\nx >= y >= 0\n0 <= x <= 5\n-3 <= w <= 1",
		"max 1x 1y 1w | c1: 1x 1y in [2,8] | c2: 1x -1y in [0,] | x in [0,5] | w in [-3,1]", ""},
	{"dots", threeVariables + "x1, ..., x2 <= 0\nx3 >= -3", threeRead + " | x1 in [,0] | x2 in [,0] | x3 in [-3,]", ""},
	{"words", threeVariables + "x1 and x2 are nonnegative integers, and x3 is unrestricted in sign.", threeRead + " | x1 in [0,] int | x2 in [0,] int | x3 in [,]", "relaxed"},
	{"sets", threeVariables + "x1 ∈ {0, 1}, x2 ∈ ℝ, x3 ∈ [-1, 2]", threeRead + " | x1 in [0,1] int | x2 in [,] | x3 in [-1,2]", "relaxed"},
	{"named variables", "Maximize 30 tables + 20 chairs\nSubject to\nwood: 4 tables + 2 chairs <= 40\nchairs >= 2 tables\ntables, chairs >= 0",
		"max 30tables 20chairs | wood: 4tables 2chairs in [,40] | c2: -2tables 1chairs in [0,]", ""},
	{"goals", "min z = d1^- + 2d1^+\nx + d1^- - d1^+ = 5\nall variables nonnegative", "min 1d1⁻ 2d1⁺ 0x | c1: 1d1⁻ -1d1⁺ 1x in [5,5]", ""},
	{"PDF subscripts", "Maximize Z = 3x 1 + 5x 2\nsubject to\nx 1 ≤ 4\n2x 2 ≤ 12\n3x 1 + 2x 2 ≤ 18\nx 1 , x 2 ≥ 0", wyndor, "was read as the name"},
	{"with its answer", "max z = 3x1 + 5x2\n" + wyndorRows + "Optimal solution: x1 = 2, x2 = 6, z = 36", wyndor, "solution"},
	{"with questions", "max z = 3x1 + 5x2\n" + wyndorRows + "(a) Solve the problem graphically.\n(b) What happens if we add the constraint x1 <= 1?", wyndor, "skipped as prose"},
	{"document", `\documentclass{article}
\usepackage{amsmath}
\begin{document}
\section*{Problem 1}
Solve the following linear program. % x_1 \le 1
\begin{alignat*}{3}
\text{maximize}   \quad & 3x_{1} &{}+{}& 5x_{2} \\
\text{subject to} \quad & x_{1} & & &\leq 4 \label{a}\\[2pt]
 & & & 2x_{2} &\leq 12 \nonumber \\
 & 3x_{1} &{}+{}& 2x_{2}
   &\leq 18 \\
 & \multicolumn{3}{r}{x_{1}, x_{2}} &\geq 0.
\end{alignat*}
\end{document}`, wyndorSubscripts, ""},
	{"cases", `\[ \max_{x}\; z = \frac{3}{2}x_1 + 2\tfrac12 x_2 \quad \text{s.t.} \quad \left\{ \begin{array}{rcl} \dfrac{x_1 + x_2}{4} & \leqslant & 1{,}000{,}000 \\
x_j \ge 0 & & \forall j \in \{1, \dots, 2\} \end{array} \right. \]`, "max 3/2x_1 5/2x_2 | c1: 1/4x_1 1/4x_2 in [,1000000]", ""},
	{"Markdown", "## The model\n\n**Maximize** $Z = 3x_1 + 5x_2$\n\n**Subject to:**\n\n- $x_1 \\le 4$\n- $2x_2 \\le 12$\n- $3x_1 + 2x_2 \\le 18$\n- $x_1, x_2 \\ge 0$", wyndorSubscripts, ""},
	{"Markdown bullets", "# Model\nMaximize Z = 3x1 + 5x2\n\nSubject to:\n- x1 <= 4\n- 2x2 <= 12\n- 3x1 + 2x2 <= 18\n- x1, x2 >= 0", wyndor, "bullets"},
	{"code fence", "My model:\n```text\nmax 3*x1 + 5*x2  # profit\n" + wyndorRows + "```", wyndor, ""},
	{"both cases", "max z = 3x + 2X\nx + X <= 4\nX <= 1", "max 3x 2X | c1: 1x 1X in [,4] | c2: 1X in [,1]", ""},
}

func TestAlgebraOfBooks(t *testing.T) { runGood(t, algebraBookCases) }
