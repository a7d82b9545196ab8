package sheet

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Fold makes texts equal that differ only in letter case, accents and blanks.
func Fold(text string) string {
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Mn, unicode.Cf) {
			return -1
		} else if r == '_' {
			return ' '
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))), " ")
}

// Columns returns the columns whose header is one of names, which are folded and separated by commas.
func (r Row) Columns(names string) (columns []int) {
	wanted := strings.Split(names, ",")
	for column, cell := range r.Cells {
		if slices.Contains(wanted, Fold(cell.Text)) {
			columns = append(columns, column)
		}
	}
	return columns
}

// Column is the first of Columns, or -1.
func (r Row) Column(names string) int { return append(r.Columns(names), -1)[0] }

// Headers that name a student, in English, Portuguese and Spanish.
const (
	ParticipantHeaders = "identifier,identificador"
	IDHeaders          = "id,student id,studentid,student number,student no,user id,userid,id number,matricula,numero de matricula,ra,numero de identificacao,numero de id"
	LoginHeaders       = "username,user name,login,user,sis user id,sis login id,sis id,usuario,nome de usuario,identificacao de usuario,nombre de usuario"
	EmailHeaders       = "email,e-mail,email address,e-mail address,endereco de email,endereco de e-mail,direccion de correo,correo,correo electronico"
	NameHeaders        = "student,name,full name,student name,your name,aluno,aluna,estudante,nome,nome completo,estudiante,alumno,nombre,nombre completo"
	SurnameHeaders     = "last name,surname,sobrenome,apellido(s),apellidos"
	GivenNameHeaders   = "first name,given name,nome,nombre"
	OnlineTextHeaders  = "online text,texto online,texto on-line,texto en linea"
)

// Participant returns the number in Moodle's "Participant 123", in any language.
func Participant(identifier string) string {
	identifier = strings.TrimSpace(identifier)
	return identifier[len(strings.TrimRight(identifier, "0123456789")):]
}
