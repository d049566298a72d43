package words

import "testing"

func TestFamilies(t *testing.T) {
	for _, c := range [][3]string{
		{"flow[NY,1]", "flow[LA,22]", "flow[*,*]"}, {"x_1_2", "x_30_4", "x_*_*"}, {"x(1,2)", "x(a,b)", "x(*,*)"},
		{"CJ102", "CJ099", "CJ*"}, {"y[1][2]", "y[3][4]", "y[*][*]"},
	} {
		families := Families([]string{"other", c[0], c[1]})
		if len(families) != 2 || families[0].Pattern != c[2] || len(families[0].Names) != 2 {
			t.Errorf("%s and %s give %v, want %s first", c[0], c[1], families, c[2])
		}
	}
	if families := Families([]string{"0101", "0102", "x[1]", "x[1,2]"}); len(families) != 4 {
		t.Errorf("unrelated names are grouped: %v", families)
	}
}
