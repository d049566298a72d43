package lp_test

import (
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

func TestSheetModels(t *testing.T) {
	const glass = "max 3Doors 5Windows | Plant 1: 1Doors in [,4] | Plant 2: 2Windows in [,12] | Plant 3: 3Doors 2Windows in [,18]"
	runGood(t, []goodCase{
		{"costs above", ",x,y,,RHS\nMin,2,3,,\na,1,1,>=,4\nb,1,-1,=,0", "min 2x 3y | a: 1x 1y in [4,] | b: 1x -1y in [0,0]", ""},
		{"costs below, semicolons", "Name;x;y;Sign;Limit\na;1,5;1;≤;4\nMax z;2;0,5;;", "max 2x 1/2y | a: 3/2x 1y in [,4]", ""},
		{"no labels", "x1,x2,type,b\n3,2,max,\n1,1,<=,4\n1,3,<=,6", "max 3x1 2x2 | c1: 1x1 1x2 in [,4] | c2: 1x1 3x2 in [,6]", ""},
		{"no headings", "max,3,2\nc,1,1,<=,4", "max 3x1 2x2 | c: 1x1 1x2 in [,4]", ""},
		{"relation with its side", "\tx\ty\tlimit\nmaximise\t3\t2\nwood\t1\t\t<= 4\niron\t-\t2\t>=1", "max 3x 2y | wood: 1x in [,4] | iron: 2y in [1,]", ""},
		{"bounds", ",x,y,z,,\nMinimize,1,2,3,,\nneed,1,1,1,>=,5\nLower bound,1,-inf,,,\nUpper bound,4,7,inf,,\nInteger,yes,no,,,",
			"min 1x 2y 3z | need: 1x 1y 1z in [5,] | x in [1,4] int | y in [,7]", "relaxed"},
		{"numbered rows", "Row,x,y,rel,rhs\n1,1,0,L,4\n2,3,2,G,6\nmin,3,5,,", "min 3x 5y | c1: 1x in [,4] | c2: 3x 2y in [6,]", ""},
		{"Markdown", "# Diet\n\n| Food | Oats | Milk | | Need |\n|---|--:|--:|:-:|--:|\n| **Cost** | $0.30 | $0.90 | | |\n| Protein | 4 | 8 | ≥ | 55 |",
			"min 3/10Oats 9/10Milk | Protein: 4Oats 8Milk in [55,]", "--max"},
		{"aligned", `Glass works
           Doors   Windows
Max profit     3         5
Plant 1        1             <=   4
Plant 2                  2   <=  12
Plant 3        3         2   <=  18`, glass, ""},
		{"single blanks", "x y\nmax 3 2\nwood 1 1 <= 4\niron 1 3 <= 6", "max 3x 2y | wood: 1x 1y in [,4] | iron: 1x 3y in [,6]", ""},
		{"Hillier", `Glass Co. Product-Mix Problem,,,,,,
,,,,,,
,,Doors,Windows,,,
,Profit Per Batch,$3 ,$5 ,,,
,,,,Hours,,Hours
,,Hours Used Per Batch Produced,,Used,,Available
,Plant 1,1,0,2,£,4
,Plant 2,0,2,12,£,12
,Plant 3,3,2,18,£,18
,,,,,,
,,Doors,Windows,,,Total Profit
,Batches Produced,2,6,,,$36 `, glass, "--min"},
		{"Hillier with limits", `,TV,Print,,,
Unit Cost,1,2,,,
,,,Achieved,,Required
Reach,3,2,18,>=,18
,,,,,Total Cost
Minimum,1,0,,,6
,<=,<=,,,
Units,6,0,,,
,<=,<=,,,
Maximum,8,5,,,`, "min 1TV 2Print | Reach: 3TV 2Print in [18,] | TV in [1,8] | Print in [0,5]", "--max"},
		{"Ragsdale", `,Hot Tubs,,,
,,,,
,Aqua,Hydro,,
Number to Make,0,0,Total Profit,
Unit Profits,$350,$300,$0,
,,,,
Constraints,,,Used,Available
 - Pumps,1,1,0,200
 - Labor,9,6,0,"1,566"`, "max 350Aqua 300Hydro | Pumps: 1Aqua 1Hydro in [,200] | Labor: 9Aqua 6Hydro in [,1566]", "<="},
		{"Taha", `Paint Model,,,,,
Input data:,,,,,
,x1,x2,,,
,Exterior,Interior,Totals,,Limits
Objective,5,4,21,,
Raw material 1,6,4,24,<=,24
Market limit,-1,1,-1.5,<=,1
,>=0,>=0,,,
Output results:,,,,,
,x1,x2,z,,
Solution,3,1.5,21,,`, "max 5x1 4x2 | Raw material 1: 6x1 4x2 in [,24] | Market limit: -1x1 1x2 in [,1]", "--min"},
		{"Anderson and Sweeney", `Golf Bags,,,
,Production Time,,
Operation,Standard,Deluxe,Time Available
Cutting,0.7,1,630
Sewing,0.5,5/6,600
Profit Per Bag,10,9,
,,,
Model,,,
,Decision Variables,,
,Standard,Deluxe,
Bags Produced,540,252,
Maximize Total Profit,7668,,
Constraints,Hours Used (LHS),,Hours Available (RHS)
Cutting,630,<=,630
Sewing,480,<=,600`, "max 10Standard 9Deluxe | Cutting: 7/10Standard 1Deluxe in [,630] | Sewing: 1/2Standard 5/6Deluxe in [,600]", ""},
		{"Winston and Albright", `Assembling computers,,,
,Basic,XP,
Labor hours for assembly,5,6,
Labor hours for testing,1,2,
Selling price,$300,$450,
Unit margin,$80,$129,
,,,
Number to produce,560,1200,
,<=,<=,
Maximum sales,600,1200,
,,,
Constraints,Hours used,,Hours available
Assembly availability,10000,<=,10000
Testing availability,2960,<=,3000
Total profit,"$199,600",,`, "max 80Basic 129XP | Assembly availability: 5Basic 6XP in [,10000] | Testing availability: 1Basic 2XP in [,3000] | Basic in [0,600] | XP in [0,1200]", "Selling price"},
		{"headings on two lines", ",Oak,Oak,Pine,,\n,table,chair,chair,,\nMax,5,3,2,,\nwood,4,2,1,<=,9",
			"max 5Oak table 3Oak chair 2Pine chair | wood: 4Oak table 2Oak chair 1Pine chair in [,9]", ""},
		{"accounting", ",a,b,c,,\nMax,\" $1,200.50 \", $(600.00), $-   ,,\nr,1,50%,1,<=,4", "max 2401/2a -600b 0c | r: 1a 1/2b 1c in [,4]", ""},
		{"a last variable with no cost", ",x,y,w,,\nmax,3,2,,,\nr,1,1,-1,<=,4\ns,0,0,1,<=,2", "max 3x 2y 0w | r: 1x 1y -1w in [,4] | s: 1w in [,2]", `"w"`},
		{"totals in another language", ",x,y,Verbrauch,,\nMax,3,2,7,,\nHolz,1,1,3,<=,4\nEisen,2,5,12,<=,20\nMenge,1,2,,,", "max 3x 2y | Holz: 1x 1y in [,4] | Eisen: 2x 5y in [,20]", "Menge"},
		{"formulas shown", ",x,y,,,\nValues,,,,,\nMax,3,2,=B2*B3+C2*C3,,\nr,1,1,=B2*B4+C2*C4,<=,4", "max 3x 2y | r: 1x 1y in [,4]", ""},
		{"a book's table", "Resource,Doors,Windows,Hours available\nPlant 1,1,0,4\nPlant 2,0,2,12\nPlant 3,3,2,18\nProfit,3,5,", glass, "<="},
		{"variables in rows", "Food,Cost,Protein,Fat\nOats,3,4,1\nMilk,9,8,5\n,,>=,<=\nNeed,,55,20", "min 3Oats 9Milk | Protein: 4Oats 8Milk in [55,] | Fat: 1Oats 5Milk in [,20]", "--max"},
		{"sides first", "name,type,rhs,x,y\nobj,max,,3,5\na,<=,4,1,0\nb,>=,2,1,2", "max 3x 5y | a: 1x in [,4] | b: 1x 2y in [2,]", ""},
		{"two sides", ",,,x,y,,\nMaximize,,,3,5,,\na,2,<=,1,1,<=,5", "max 3x 5y | a: 1x 1y in [2,] | a_2: 1x 1y in [,5]", ""},
		{"numbers before labels", "#,Row,x,y,,RHS\n0,Maximize,3,5,,\n1,a,1,2,<=,4", "max 3x 5y | a: 1x 2y in [,4]", ""},
		{"years", ",2024,2025,,\nMax,3,5,,\na,1,2,<=,4", "max 3x1 5x2 | a: 1x1 2x2 in [,4]", ""},
		{"WinQSB", ",x,y,Direction,R. H. S.\nMaximize,3,5,,\na,1,2,<=,4\nLowerBound,0,1,,\nUpperBound,M,M,,", "max 3x 5y | a: 1x 2y in [,4] | y in [1,]", ""},
		{"a constraint named like an objective", ",x,y,,\nProfit,3,5,,\nMin return,1,2,>=,4\nMin cost,1,1,=,3", "max 3x 5y | Min return: 1x 2y in [4,] | Min cost: 1x 1y in [3,3]", "--min"},
		{"the sense as a setting", "Sense,Maximum,,,\n,x,y,,\nCost,3,5,,\na,1,2,<=,4", "max 3x 5y | a: 1x 2y in [,4]", ""},
		{"a product named like a total", ",New,Used,,\nMax,3,5,,\na,1,2,<=,4", "max 3New 5Used | a: 1New 2Used in [,4]", `"Used"`},
		{"rounded thirds", ",x,y,,\nmax,1,1,,\nr,0.333333333333333,1,<=,2", "max 1x 1y | r: 1/3x 1y in [,2]", "1/3"},
	})
}

func TestSheetNetworks(t *testing.T) {
	for _, c := range []struct {
		name, text string
		variables  int
		want, note string
	}{
		{"balanced", ",A,B,Supply\nN,1,4,10\nS,3,2,20\nDemand,15,15,30", 4, "55", "--max"},
		{"spare supply", "Cost\tA\tB\tCapacity\nN\t1\t4\t20\nS\t3\t2\t20\nRequirement\t15\t15", 4, "45", "supply exceeds"},
		{"short supply", ",A,B,Supply\nN,1,4,10\nS,3,2,10\nDemand,15,15,", 4, "30", "demand exceeds"},
		{"forbidden routes", "From/To,A,B,C,Supply\nN,M,4,1,10\nS,3,2,-,20\nDemand,15,10,5,", 4, "80", "no route"},
		{"profits", "Profit per unit\n,A,B,Supply\nN,$1,$4,10\nS,$3,$2,20\nDemand,15,15,", 4, "95", "--min"},
		{"numbered", ",,Destination,,\n,,1,2,Supply\nSource,1,1,4,10\n,2,3,2,20\nDemand,,15,15,", 4, "55", "--max"},
		{"aligned", "          Depot A   Depot B   Supply\nMill 1          1         4       10\nMill 2          3         2       20\nDemand         15        15", 4, "55", "--max"},
		{"supply below", ",N,S,Demand\nA,1,3,15\nB,4,2,15\nSupply,20,20,", 4, "45", "supply exceeds"},
		{"Solver", `Unit Cost,A,B,,,
N,1,4,,,
S,3,2,,,
,,,,,
Shipments,A,B,Total Shipped,,Supply
N,10,0,10,<=,20
S,5,15,20,<=,20
Total Received,15,15,,,
,=,=,,,Total Cost
Demand,15,15,,,55`, 4, "45", "--max"},
		{"margins first", ",Supply,A,B\nDemand,,15,15\nN,10,1,4\nS,20,3,2", 4, "55", "--max"},
		{"margins with max and min", ",A,B,Max supply\nN,1,4,10\nS,3,2,20\nMin demand,15,15,", 4, "55", "--max"},
		{"a remark with max", ",A,B,Supply\nN,1,4,10\nS,3,2,20\nDemand,15,15,\nCosts are per ton; the max load is high,,,", 4, "55", "--max"},
		{"a place named like an objective", ",Cost Co,B,Supply\nN,1,4,10\nS,3,2,20\nDemand,15,15,", 4, "55", "--max"},
		{"a long label", "      A   B  Supply\nN     1   4   10\nS     3   2   20\nDemand 15  15", 4, "55", "--max"},
		{"margins without labels", "1,4,10\n3,2,20\n15,15,", 4, "55", "supplies and demands"},
		{"a bare matrix", "9,2,7\n6,4,3\n5,8,1", 9, "9", "assignment"},
		{"a bare matrix that counts", "1,2,7\n2,4,3\n3,8,1", 9, "5", "assignment"},
		{"no labels", "J1,J2,J3\n9,2,7\n6,4,3\n5,8,1", 9, "9", "assignment"},
		{"a row named Z", ",A,B,C\nX,9,2,7\nY,6,4,3\nZ,5,8,1", 9, "9", "assignment"},
		{"assignment", ",Job 1,Job 2,Job 3\nAnn,9,2,7\nBob,6,4,3\nCy,5,8,1", 9, "9", "assignment"},
		{"a corner that is a sum", ",J1,J2,J3\nM1,1,2,3\nM2,2,4,6\nM3,3,6,9", 9, "10", "assignment"},
		{"more jobs than people", "| Hours | Paint | Wash | Mow |\n|---|---|---|---|\n| Ann | 9 | 2 | 7 |\n| Bob | 6 | M | 3 |", 5, "5", "assignment"},
		{"numbered assignment", "Assignment: maximise the score\nWorker,1,2\n1,9,2\n2,6,4\n3,5,8", 6, "17", "assignment"},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := mustRead(t, c.text, nil)
			_, value := optimum(t, m)
			if len(m.Variables) != c.variables || value == nil || value.RatString() != c.want || !m.Typed {
				t.Errorf("got %v from %s, want %s", value, describe(m), c.want)
			}
			if notes := strings.Join(m.Notes, "\n"); !strings.Contains(notes, c.note) {
				t.Errorf("notes %q, want %q", notes, c.note)
			}
		})
	}
}

func TestSheetFaults(t *testing.T) {
	runBad(t, "m.csv", lp.ErrInvalid, []badCase{
		{"a slip", ",x,y,,\nmax,3,2,,\na,1,1,<=,4\nb,1,2O,<=,4", 4, `"2O"`},
		{"a slip in the first column", ",x,y,,\nmax,3,2,,\na,1,1,<=,4\nb,l,2,<=,4", 4, `"l"`},
		{"a date", ",x,y,,\nmax,3,2,,\na,1,1,<=,4\nb,1,2-Jan,<=,4", 4, "date"},
		{"no side", ",x,y,,\nmax,3,2,,\na,1,1,<=,4\nb,1,2,<=,", 4, "right-hand side"},
		{"no relation", ",x,y,,\nmax,3,2,,\na,1,1,<=,4\nb,1,2,,4", 4, "relation"},
		{"no objective", ",x,y,,\na,1,1,<=,4\nb,1,2,<=,4", 2, "objective"},
		{"price and cost", ",x,y,,\nPrice,3,2,,\nCost,1,1,,\na,1,1,<=,4", 3, "objective"},
		{"a stray row", ",x,y,,\nmax,3,2,,\na,1,1,<=,4\nother,5,6,,", 4, `"other"`},
		{"a shifted row", ",x,y,,\nmax,3,2,,\na,1,1,<=,4\nb,1,1,<=,4\nc,1,<=,4", 5, "column"},
		{"sides on the left", ",b,,x,y\nMax,,,3,5\na,4,>=,1,0\nb,12,>=,0,2", 2, "coefficients first"},
		{"a row of totals", "Product,Profit,P1,P2\nDoors,3,1,3\nWindows,2,0,2\nAvailable,,4,18\nTotal,5,5,23", 4, "totals"},
		{"no cost", ",A,B,Supply\nN,1,x?,10\nS,3,2,20\nDemand,15,15,", 2, `"x?"`},
		{"no supply", ",A,B,Supply\nN,1,4,\nS,3,2,20\nDemand,15,15,", 2, "supply"},
		{"cut short", ",A,B,Supply\nN,1,4,10\nS,3,2,20", 3, "demand"},
	})
}

func TestAlignedAlgebraIsNoSheet(t *testing.T) {
	text := "max z =   3x1   +5x2\ns.t.      x1    +0     <=   4\n          3x1   +2x2   <=   18\nEnd"
	if got, want := describe(mustRead(t, text, nil)), "max 3x1 5x2 | c1: 1x1 in [,4] | c2: 3x1 2x2 in [,18]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTableauxAreNoSheets(t *testing.T) {
	for _, text := range []string{
		"Basis,x1,x2,s1,RHS\nz,0,0,2,10\nx2,2,1,1,5",
		"Basis,x1,x2,s1,,RHS\nz,0,0,2,=,10\nx2,2,1,1,=,5",
		",Tables,Chairs,Wood,Quantity\nChairs,2,1,1,5\nZ,0,0,2,10",
	} {
		if m := mustRead(t, text, nil); m.Basic == nil {
			t.Errorf("%q was read as %s", text, describe(m))
		}
	}
}
