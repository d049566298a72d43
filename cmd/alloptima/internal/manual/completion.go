package manual

import (
	"fmt"
	"strings"
)

// bashScript takes the commands' names with | and with blanks between them, the default
// command, and the cases that give the flags of a command and the values of a flag.
const bashScript = `# Completion of alloptima for bash.
_alloptima() {
	local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]} command= typed flags
	for typed in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		case $typed in
		%[1]s) command=${command:-$typed} ;;
		esac
	done
	# Bash cuts --flag=value into three words.
	if [[ $word == = ]]; then
		word=
	elif [[ $flag == = ]]; then
		flag=${COMP_WORDS[COMP_CWORD-2]}
	fi
	COMPREPLY=()
	case ${command:-%[3]s} in
%[4]s	esac
	if [[ $word == -* ]]; then
		_alloptima_words "$flags"
	else
		((COMP_CWORD > 1)) || _alloptima_words '%[2]s'
		_alloptima_files
	fi
}

_alloptima_words() { mapfile -t COMPREPLY < <(compgen -W "$1" -- "$word"); }

_alloptima_files() { mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word"); }

complete -o filenames -F _alloptima alloptima
`

// Bash returns the completion script for bash.
func (p Program) Bash() string {
	var cases strings.Builder
	for _, c := range p.Commands {
		var flags []string
		fmt.Fprintf(&cases, "\t%s)\n\t\tcase $flag in\n", c.Name)
		for _, f := range c.Flags {
			flags = append(flags, f.spellings()...)
			pattern := strings.Join(f.spellings(), "|")
			if f.TakesFile {
				fmt.Fprintf(&cases, "\t\t%s) _alloptima_files; return ;;\n", pattern)
			} else if f.Value != "" {
				fmt.Fprintf(&cases, "\t\t%s) _alloptima_words '%s'; return ;;\n", pattern, strings.Join(f.Choices, " "))
			}
		}
		fmt.Fprintf(&cases, "\t\tesac\n\t\tflags='%s'\n\t\t;;\n", strings.Join(flags, " "))
	}
	names := p.commandNames()
	return fmt.Sprintf(bashScript, strings.Join(names, "|"), strings.Join(names, " "), p.DefaultCommand, &cases)
}

// zshScript takes the commands with their summaries, their names with | between them,
// the default command, and the cases that give the flags of a command.
const zshScript = `#compdef alloptima
local -a commands flags
commands=(
%[1]s)
local command=${${words[2,CURRENT-1]}[(r)(%[2]s)]}
case ${command:-%[3]s} in
%[4]sesac
if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then
	_alternative 'commands:command:{_describe command commands}' 'files:file:_files'
else
	_arguments -S $flags '*:file:_files'
fi
`

// Zsh returns the completion script for zsh.
func (p Program) Zsh() string {
	var commands, cases strings.Builder
	for _, c := range p.Commands {
		fmt.Fprintf(&commands, "\t%s\n", zshQuote(c.Name+":"+c.Summary))
		fmt.Fprintf(&cases, "%s) flags=(\n", c.Name)
		for _, f := range c.Flags {
			for _, spelling := range f.spellings() {
				fmt.Fprintf(&cases, "\t%s\n", zshQuote(zshSpecification(f, spelling)))
			}
		}
		cases.WriteString(") ;;\n")
	}
	return fmt.Sprintf(zshScript, &commands, strings.Join(p.commandNames(), "|"), p.DefaultCommand, &cases)
}

// zshSpecification describes one spelling of a flag to zsh's _arguments.
func zshSpecification(f Flag, spelling string) string {
	usage := "[" + strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`).Replace(f.Usage) + "]"
	if f.Value == "" {
		return spelling + usage
	}
	action := " "
	if f.TakesFile {
		action = "_files"
	} else if f.Choices != nil {
		action = "(" + strings.Join(f.Choices, " ") + ")"
	}
	if strings.HasPrefix(spelling, "--") {
		spelling += "="
	}
	// The star lets the flag be repeated, as -o may be.
	return "*" + spelling + usage + ":" + f.Value + ":" + action
}

func zshQuote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

// Fish returns the completion script for fish.
func (p Program) Fish() string {
	var script strings.Builder
	script.WriteString("# Completion of alloptima for fish.\n")
	noCommand := "not __fish_seen_subcommand_from " + strings.Join(p.commandNames(), " ")
	for _, c := range p.Commands {
		fmt.Fprintf(&script, "complete -c alloptima -n __fish_use_subcommand -a %s -d %s\n", c.Name, fishQuote(c.Summary))
		condition := "__fish_seen_subcommand_from " + c.Name
		if c.Name == p.DefaultCommand {
			condition += "; or " + noCommand
		}
		for _, f := range c.Flags {
			fmt.Fprintf(&script, "complete -c alloptima -n %s -l %s", fishQuote(condition), f.Name)
			if f.Shorthand != "" {
				script.WriteString(" -s " + f.Shorthand)
			}
			if f.TakesFile {
				script.WriteString(" -r")
			} else if f.Value != "" {
				script.WriteString(" -x -a " + fishQuote(strings.Join(f.Choices, " ")))
			}
			fmt.Fprintf(&script, " -d %s\n", fishQuote(f.Usage))
		}
	}
	return script.String()
}

func fishQuote(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(text) + "'"
}
