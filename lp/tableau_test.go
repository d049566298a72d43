package lp_test

import (
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

// Most cases spell this one tableau.
const (
	finalRows = " | c1: 1x1 1/2x2 1/2s1 in [4,4] | c2: -3/2x2 -1s1 1s2 in [0,0] | basic x1 s2"
	final     = "max 0x1 0x2 -2s1 0s2 +16" + finalRows
	paper     = "3 5\n1 0 0 1\n0 0 2 0 16\n1 1/2 0.5 0 4\n0 -3/2 -1 1 0\n"
	csvRows   = "x1,1,1/2,1/2,0,4\ns2,0,-3/2,-1,1,0\n"
	csvHeader = "Basis,x1,x2,s1,s2,RHS\n"
	withCosts = ",Cj,4,2,0,0,\nCB,Basis,x1,x2,s1,s2,Quantity\n4,x1,1,1/2,1/2,0,4\n0,s2,0,-3/2,-1,1,0\n"
	csvFinal  = csvHeader + "Z,0,0,2,0,16\n" + csvRows
)

var paperFinal = strings.NewReplacer("s1", "x3", "s2", "x4").Replace(final)

var tableauCases = []goodCase{
	{"paper", paper, paperFinal, ""},
	{"paper with a title", "The optimal solution\n\n" + paper, paperFinal, ""},
	{"paper from a spreadsheet", "3,5,,,\n1,0,0,1,\n0,0,2,0,16\n1,1/2,0.5,0,4\n0,-3/2,-1,1,0", paperFinal, ""},
	{"paper with decimal commas", "3;5;;;\n1;0;0;1;\n0;0;2;0;16\n1;0,5;0,5;0;4\n0;-1,5;-1;1;0", paperFinal, ""},
	{"negative right-hand side", "2 3\n0 1\n1 0 0\n-1 1 -2\n", "max -1x1 0x2 | c1: -1x1 1x2 in [-2,-2] | basic x2", ""},
	{"CSV", csvFinal, final, ""},
	{"CSV with everything", "sep=,\n\"Final tableau, problem 3\",,,\n,,,\n\"Basic\nvariable\",Eq.,Z,x₁,x₂,s₁,s₂,Right side,Ratio,\nZ,(0),1,,,2,,16,,\nX_1,(1),,1,'1/2,\"0.5\",,4,4/2=2,\ns2,(2),,,-1 1/2,− 1,1,,-,\n,,,\nSource: our notes,,\n", final, "below the tableau"},
	{"no labels, objective last", "x1,x2,s1,s2,b\n1,.5,.5,,4\n,-1.5,-1,1,\n,,2,,16\n", final, ""},
	{"no labels, Z column last", "x1,x2,s1,s2,P,RHS\n1,.5,.5,0,0,4\n0,-1.5,-1,1,0,0\n0,0,2,0,1,16\n", final, ""},
	{"scaled row 0", "z,x1,x2,s1,s2,RHS\n2,0,0,4,0,32\n0,1,.5,.5,0,4\n0,0,-1.5,-1,1,0\n", final, ""},
	{"numbered rows", ",x1,x2,s1,s2,RHS\n0,0,0,2,0,16\n1,1,.5,.5,0,4\n2,0,-1.5,-1,1,0\n", final, ""},
	{"no corner cell", "x1\tx2\ts1\ts2\tRHS\n" + strings.ReplaceAll("Z,0,0,2,0,16\n"+csvRows, ",", "\t"), final, ""},
	{"labels and remarks on the right", "x1,x2,s1,s2,RHS,Remark,Basis\n0,0,2,0,16,done,Z\n1,.5,.5,0,4,,x1\n0,-1.5,-1,1,0,tight,s2\n", final, `"Remark" holds no numbers`},
	{"empty RHS column", "x1,x2,RHS\n1,0,\n2,1,\n", "max -1x1 0x2 | c1: 2x1 1x2 in [0,0] | basic x2", "whole RHS column"},
	{"semicolons", ";x1;x2;s1;s2;RHS\nx1;1;0,5;0,500;;4\ns2;;-1,5;-1;1;\nz;;;2;;16\n", final, ""},
	{"tabs for alignment", "BV\t\tx1\tx2\ts1\ts2\tRHS\nZ\t0\t0\t2\t0\t16\nx1\t\t1\t1/2\t1/2\t0\t4\ns2\t0\t-3/2\t-1\t1\t0\n", final, ""},
	{"Markdown", "# Tableau\n\n| | $x1$ | x2 | s1 | s2 | **RHS** |\n|:-|-:|-:|-:|-:|-:|\n| **Z** | | | 2 | | 16 |\n| x1 | 1 | 1/2 | 1/2 | | 4 |\n| s2 | | -3/2 | -1 | 1 | 0 |\n", final, ""},
	{"single blanks", "Var x1 x2 s1 s2 RHS\nZ 0 0 2 0 16\nx1 1 1/2 1/2 0 4\ns2 0 -3/2 -1 1 0", final, ""},
	{"phrases", "Basic variable x1 x2 s1 s2 Right hand side\nRow 0 0 0 2 0 16\nRow 1 1 1/2 1/2 0 4\nRow 2 0 -3/2 -1 1 0",
		strings.NewReplacer("c1", "Row 1", "c2", "Row 2").Replace(final), ""},
	{"aligned with bars", `Maximize Z = 4 x1 + 2 x2
subject to 2 x1 + x2 <= 8

Basis |  Z |  x1    x2    s1   s2 | RHS
------+----+----------------------+----
Z     |  1 |   0     0     2    0 |  16
======+====+======================+====
x1    |  0 |   1   1/2   1/2    0 |   4
s2    |  0 |   0  -3/2    -1    1 |   0
`, final, ""},
	{"aligned with gaps", `
      x1    x2    s1   s2   RHS
x1     1   1/2   1/2          4
s2        -3/2    -1    1
Z                  2         16
`, final, "empty cells"},
	{"aligned with bars and gaps", `
Basis | Z | x1    x2   s1  s2 | RHS
Z     | 1 |             2     |  16
x1    |   |  1   1/2  1/2     |   4
s2    |   |     -3/2   -1   1 |   0
`, final, "empty cells"},
	{"Markdown with blanks in names", "|Basis|Oak chair|Pine chair|RHS|\n|Z|1|0|3|\n|Pine chair|2|1|4|\n",
		"max -1Oak chair 0Pine chair +3 | c1: 2Oak chair 1Pine chair in [4,4] | basic Pine chair", ""},
	{"box drawing", "┌──┬──┐\n│ │x1│x2│s1│s2│RHS│\n├──┼──┤\n│Z│ │ │2│ │16│\n│x1│1│1/2│1/2│ │4│\n│s2│ │-3/2│-1│1│0│\n└──┴──┘\n", final, ""},
	{"cj - zj", withCosts + ",Zj,4,2,2,0,16\n,Cj - Zj,0,0,-2,0,\n", final, ""},
	{"zj - cj with the RHS first", "CB Basis XB x1 x2 s1 s2\n4 x1 4 1 1/2 1/2 0\n0 s2 0 0 -3/2 -1 1\nZj - Cj 16 0 0 2 0\n", final, ""},
	{"label -Z", csvHeader + csvRows + "-Z,0,0,-2,0,-16\n", final, "-Z + r*x = RHS"},
	{"Z column of -1", "Z,x1,x2,s1,s2,RHS\n-1,0,0,-2,0,-16\n0,1,.5,.5,0,4\n0,0,-1.5,-1,1,0\n", final, `as its column "Z" says`},
	{"label min", csvHeader + "min z,0,0,-2,0,16\n" + csvRows, "min 0x1 0x2 2s1 0s2 +16" + finalRows, ""},
	{"title min", "Minimise the cost\n" + csvFinal, "min 0x1 0x2 2s1 0s2 +16" + finalRows, "--row0 z-c"},
	{"signs of the other convention", csvHeader + "Z,0,0,-2,0,16\n" + csvRows, "min 0x1 0x2 2s1 0s2 +16" + finalRows, "--max"},
	{"signs of the other convention in the paper's layout", "2 3\n0 1\n-1 0 5\n1 1 2\n", "max 1x1 0x2 +5 | c1: 1x1 1x2 in [2,2] | basic x2", "--row0 c-z"},
	{"mixed signs", csvHeader + "Z,0,1,-2,0,16\n" + csvRows, "max 0x1 -1x2 2s1 0s2 +16" + finalRows, "--row0"},
	{"z as a variable", ",x,y,z,P,RHS\nz,1,2,1,0,3\nP,1,0,0,1,6\n", "max -1x 0y 0z +6 | c1: 1x 2y 1z in [3,3] | basic z", ""},
	{"z as a variable, no labels", "x,y,z,RHS\n1,0,0,6\n1,2,1,3\n", "max -1x 0y 0z +6 | c1: 1x 2y 1z in [3,3] | basic z", ""},
	{"rows with names", ",a,b,RHS\nprofit,1,0,6\nwood,2,1,3\n", "max -1a 0b +6 | wood: 2a 1b in [3,3] | basic b", ""},
	{"two unit columns", "x1,x2,RHS\n0,0,0\n1,1,3\n", "max 0x1 0x2 | c1: 1x1 1x2 in [3,3] | basic x2", "several columns"},
	{"RHS in another language", "Base;x1;x2;s1;s2;Lösung\n" + strings.ReplaceAll("Z,0,0,2,0,16\n"+csvRows, ",", ";"), final, "read as the right-hand side"},
	{"no header", "0 0 2 0 16\n1 1/2 1/2 0 4\n0 -3/2 -1 1 0\n", paperFinal, "no header"},
	{"rounded thirds", "x1,x2,RHS\n1,0,0\n0.333,1,3\n", "max -1x1 0x2 | c1: 1/3x1 1x2 in [3,3] | basic x2", "0.333 as 1/3"},
	{"rounded thirds in the paper's layout", "2 3\n0 1\n1 0 0\n0.333 1 3\n", "max -1x1 0x2 | c1: 333/1000x1 1x2 in [3,3] | basic x2", "rounded fraction"},
	{"two places in a first tableau", "x1,s1,RHS\n-1,0,0\n0.33,1,3\n", "max 1x1 0s1 | c1: 33/100x1 1s1 in [3,3] | basic s1", "read exactly"},
	{"a tiny entry that is no round-off", "x1,x2,RHS\n1e-12,0,1\n1,1,3\n", "max -1/1000000000000x1 0x2 +1 | c1: 1x1 1x2 in [3,3] | basic x2", "read exactly"},
	{"date", strings.Replace(csvFinal, "1/2", "02-Jan", 1), final, "fraction 1/2"},
	{"two tableaux", csvHeader + "Z,-4,-2,0,0,0\ns1,2,1,1,0,8\ns2,2,-1/2,0,1,8\n\nIteration 2\n" + csvFinal, final, "line 8: the file has several tableaux"},
	{"thousands", "x1;x2;RHS\n0,5;0;1.600\n1;1;3\n", "max -1/2x1 0x2 +1600 | c1: 1x1 1x2 in [3,3] | basic x2", "thousands"},
	{"accounting format", csvHeader + "Z,-,-,2,-,16\nx1,1,0.5,0.5,-,4\ns2,-,(1.5),(1),1,-\n", final, "negative"},
	{"objective named M", "x1 x2 s1 s2 M\n1 1/2 1/2 0 0 4\n0 -3/2 -1 1 0 0\n0 0 2 0 1 16\n", final, ""},
	{"equation set apart", "x3 = 1 - x2\nand then\nx1 = 2 - x2\nz = 4 - x2\n", "max 0x1 -1x2 +4 | c1: 1x1 1x2 in [2,2] | basic x1", "line 1: this equation was ignored"},
	{"condensed", ",x1,x2,RHS\nZ,-1,-1,0\ns1,1,2,3\n", "max 1x1 1x2 0s1 | c1: 1x1 2x2 1s1 in [3,3] | basic s1", "condensed"},
	{"comma before three digits", "x1;x2;RHS\n1;0;0\n1,125;1;3\n", "max -1x1 0x2 | c1: 9/8x1 1x2 in [3,3] | basic x2", "decimal mark"},
}

func TestTableau(t *testing.T) { runGood(t, tableauCases) }

func TestObjectiveRowOption(t *testing.T) {
	for convention, row := range map[lp.ObjectiveRow]string{
		lp.ZMinusC:       "-Z,0,0,2,0,16\n", // the option wins over the label
		lp.CMinusZ:       "Z,0,0,-2,0,-16\n",
		lp.DictionaryRow: "Z,0,0,-2,0,16\n",
	} {
		m := mustRead(t, csvHeader+row+csvRows, &lp.ReadOptions{ObjectiveRow: convention})
		if got := describe(m); got != final || m.Notes != nil {
			t.Errorf("%s: got %s with notes %q", convention, got, m.Notes)
		}
	}
}

func TestTableauFaults(t *testing.T) {
	edit := func(s, from, to string) string { return strings.Replace(s, from, to, 1) }
	runBad(t, "m.txt", lp.ErrInvalid, []badCase{
		{"flagged column is not a unit column", edit(paper, "1 0 0 1", "0 1 0 1"), 4, "not a unit column"},
		{"flagged column has a cost", edit(paper, "0 0 2", "3 0 2"), 3, "not a unit column"},
		{"same unit column", "3 4\n1 1 0\n0 0 0 0\n1 1 0 1\n0 0 1 1\n", 2, "same unit column"},
		{"too few basic", edit(paper, "1 0 0 1", "1 0 0 0"), 2, "1 variables are flagged"},
		{"flag of 2", edit(paper, "1 0 0 1", "1 0 0 2"), 2, "flag of x4"},
		{"columns disagree", edit(paper, "3 5", "3 6"), 2, "4 flags"},
		{"rows missing", edit(paper, "3 5", "4 5"), 5, "3 of the 4 rows"},
		{"rows left over", edit(paper, "3 5", "2 5"), 5, "more rows"},
		{"short row", edit(paper, " 0 4", " 4"), 4, "has 4 numbers"},
		{"negative size", edit(paper, "3 5", "-3 5"), 1, "whole number"},
		{"zero denominator", edit(paper, "1/2", "1/0"), 4, "by zero"},
		{"wrong label", edit(csvFinal, "\nx1,", "\nx2,"), 3, "not a unit column"},
		{"unknown label", edit(csvFinal, "\ns2,", "\ns3,"), 4, "not a column"},
		{"same column name", edit(csvFinal, "x2", "s1"), 1, "two columns"},
		{"unnamed column", edit(csvFinal, "x2", ""), 1, "no name"},
		{"letter for a digit", edit(csvFinal, "16", "1O"), 2, "not a number"},
		{"date of two fractions", edit(csvFinal, "1/2", "2-May"), 3, "5/2 or for 2/5"},
		{"big M in a constraint", edit(csvFinal, ",4", ",M"), 3, "big M"},
		{"big M of no artificial variable", edit(csvFinal, ",2,", ",2M+1,"), 2, "which variables are artificial"},
		{"wrong Zj", withCosts + ",Zj,4,2,3,0,16\n", 5, `"3" under s1`},
		{"wrong CB", edit(withCosts, "\n4,", "\n2,"), 3, "CB is"},
		{"last iteration cut short", csvFinal + "Z,0,0,2,0,16\nx1,1,1/2,1/2,0,4\n", 5, "fewer rows"},
		{"equation on two lines", "z = 4 - x2\nx1 = 2 - x2\n  + x3\n", 3, "one line"},
		{"equation cut short", "z = 4 - x2\nx1 = 2 - - \n", 2, "should follow"},
		{"heading that is only a sign", "- -x1 1\ns1 = 1 2 3\nz = 0 2 10\n", 1, "no name"},
		{"missing cell", edit(csvFinal, ",0,4", ",4"), 3, "5 cells"},
		{"decimal comma between commas", edit(csvFinal, "1/2", "0,5"), 3, "7 cells"},
		{"last row lost", csvFinal[:strings.LastIndex(csvFinal, "s2")], 3, "cut off"},
		{"objective row lost", csvHeader + csvRows, 1, "objective row"},
		{"objective row lost after w", ",x,v,w,RHS\nv,1,1,0,2\nw,1,0,1,3\n", 1, "objective row"},
		{"two objective rows", csvFinal + "obj,0,1,0,0,0\n", 5, "could be the objective row"},
		{"no RHS", "x1,x2,x3\n1,0,0\n1,1,3\n", 1, "named RHS"},
		{"short unaligned row", "B x y s RHS\nZ 1 1 0 0\ns 1 1 1\n", 3, "do not fit"},
		{"short row without labels", "a b s RHS\n1 1 0 0\n1 1 1\n", 3, "do not fit"},
		{"long unaligned row", "B x y s RHS\nZ 1 1 0 0\ns 1 1 1 1 4\n", 3, "do not fit"},
	})
}
