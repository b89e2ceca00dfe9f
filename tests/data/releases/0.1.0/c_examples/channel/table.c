#include "table.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <string.h>

#include "fail.h"

enum { MOST_CELLS = 512 };
static const char COMMENT_MARKS[] = "#%!`";

/* The file in ASCII, with \n after each line. Any other character becomes ?, but for a byte-order
 * mark, a no-break space and a minus sign. */
static char *read_text(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) fail("cannot open %s: %s", path, strerror(errno));
    unsigned char *bytes = NULL;
    size_t size = 0;
    for (size_t room = 4096; !feof(file); room *= 2) {
        bytes = allocated(realloc(bytes, room + 3));
        size += fread(bytes + size, 1, room - size, file);
        if (ferror(file)) fail("cannot read %s: %s", path, strerror(errno));
    }
    fclose(file);
    memset(bytes + size, 0, 3);

    const int big_endian = size > 1 && (bytes[0] == 0xfe || bytes[0] == 0);
    const int utf16 = big_endian || (size > 1 && (bytes[0] == 0xff || bytes[1] == 0));
    char *text = allocated(calloc(size + 2, 1)), *end = text;
    for (size_t at = 0, previous = 0; at < size;) {
        const unsigned char *next = bytes + at;
        size_t code = next[0], length = 1;
        if (utf16) code = next[big_endian] + 256u * next[!big_endian], length = 2;
        else if (!memcmp(next, "\xef\xbb\xbf", 3)) code = 0xfeff, length = 3;
        else if (!memcmp(next, "\xe2\x88\x92", 3)) code = 0x2212, length = 3;
        else if (!memcmp(next, "\xc2\xa0", 2)) code = 0xa0, length = 2;
        if (code == 0) fail("%s is not a text file; save the table as CSV", path);
        if (code == '\r') *end++ = '\n';
        else if (code == 0xa0 || code == 0x1a) *end++ = ' ';
        else if (code == 0x2212) *end++ = '-';
        else if (code != 0xfeff && (code != '\n' || previous != '\r'))
            *end++ = code < 128 ? (char)code : '?';
        previous = code;
        at += length;
    }
    *end = '\n';
    free(bytes);
    return text;
}

/* Cuts a line into trimmed cells, and counts them up to the last that is not empty. A space as
 * the separator stands for any run of blanks. */
static int split(char *line, char separator, char *cells[MOST_CELLS]) {
    int count = 0;
    for (int index = 0; *line && index < MOST_CELLS; index++) {
        while (*line == ' ' || (*line == '\t' && separator != '\t')) line++;
        char *end = cells[index] = line;
        for (int quoted = 0; *line; line++) {
            if (!quoted && (*line == separator || (separator == ' ' && *line == '\t'))) break;
            if (*line == '"') quoted = !quoted;
            else if (*line != '\'') *end++ = *line;
        }
        if (*line) line++;
        while (end > cells[index] && isspace((unsigned char)end[-1])) end--;
        *end = '\0';
        while (isspace((unsigned char)*cells[index])) cells[index]++;
        if (*cells[index]) count = index + 1;
    }
    return count;
}

/* Letter case does not count, nor does the mark between two words; y+ is y_plus. */
static int is_called(const char *cell, const char *name) {
    for (;; cell++, name++) {
        if (*name == '_' && !strcmp(name, "_plus") && !strcmp(cell, "+")) return 1;
        if (*name == '_' && *cell && strchr("_- ", *cell)) continue;
        if (*name == '_') name++;
        if (tolower((unsigned char)*cell) != tolower((unsigned char)*name)) return 0;
        if (!*name) return 1;
    }
}

typedef struct {
    const char *path;
    const char *const *names;
    int name_count, line;
    char separator, decimal_mark; /* Zero until they are known. */
    int cell_count, cell_of[MOST_COLUMNS];
} reader;

/* Takes the line as the header if, with some separator, one of its cells is the first name. */
static void try_header(reader *in, const char *line, table *out) {
    char *copy = allocated(malloc(strlen(line) + 1)), *cells[MOST_CELLS];
    line += strspn(line, COMMENT_MARKS);
    int most_named = 1;
    for (const char *separator = ",;\t| "; *separator; separator++) {
        const int count = split(strcpy(copy, line), *separator, cells);
        int cell_of[MOST_COLUMNS], named = 0;
        const char *repeated = NULL;
        for (int column = 0; column < in->name_count; column++) {
            cell_of[column] = -1;
            for (int cell = 0; cell < count; cell++) {
                if (!is_called(cells[cell], in->names[column])) continue;
                if (cell_of[column] >= 0) repeated = in->names[column];
                cell_of[column] = cell;
            }
            named += cell_of[column] >= 0;
        }
        if (cell_of[0] < 0 || named <= most_named) continue;
        if (repeated) fail("%s, line %d: two columns are called %s", in->path, in->line, repeated);
        most_named = named, in->separator = *separator, in->cell_count = count;
        for (int column = 0; column < in->name_count; column++)
            out->has[column] = (in->cell_of[column] = cell_of[column]) >= 0;
    }
    free(copy);
}

/* Takes a decimal comma, and Fortran's D for E. A file has one decimal mark, or 1,234 is unclear. */
static double parse_number(reader *in, const char *cell, const char *name) {
    char digits[64] = "", *end;
    for (size_t at = 0; cell[at] && at + 1 < sizeof digits; at++) {
        const int is_mark = cell[at] == '.' || cell[at] == ',';
        if (is_mark && !in->decimal_mark) in->decimal_mark = cell[at];
        if (is_mark && cell[at] != in->decimal_mark)
            fail("%s, line %d: %s is \"%s\", but the decimal mark so far is '%c'; use one mark, and "
                 "none between thousands", in->path, in->line, name, cell, in->decimal_mark);
        digits[at] = is_mark ? '.' : tolower((unsigned char)cell[at]) == 'd' ? 'e' : cell[at];
    }
    const double value = strtod(digits, &end);
    if (end == digits || cell[end - digits] || !isfinite(value))
        fail("%s, line %d: %s is \"%s\", but must be a finite number", in->path, in->line, name, cell);
    return value;
}

/* A spreadsheet's errors start as a comment does, but stand where a number should. */
static int is_comment(const char *line) {
    const char *const errors[] = {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"};
    line += strspn(line, " \t\"");
    for (size_t index = 0; index < sizeof errors / sizeof *errors; index++)
        if (!strncmp(line, errors[index], strlen(errors[index]))) return 0;
    return *line && strchr(COMMENT_MARKS, *line);
}

static int holds_a_number(char *const cells[], int count) {
    for (int cell = 0; cell < count; cell++) {
        char *end;
        strtod(cells[cell], &end);
        if (end > cells[cell]) return 1;
    }
    return 0;
}

static void read_row(reader *in, char *line, table *out) {
    char *cells[MOST_CELLS];
    if (is_comment(line)) return;
    const int count = split(line, in->separator, cells);
    /* Units or a rule may stand between the header and the numbers. */
    if (count == 0 || (out->count == 0 && !holds_a_number(cells, count))) return;
    if (count > in->cell_count)
        fail("%s, line %d: the row has %d values, but the header has %d names", in->path, in->line,
             count, in->cell_count);
    out->rows = allocated(realloc(out->rows, ((size_t)out->count + 1) * sizeof *out->rows));
    table_row row = {in->line, {0}};
    for (int column = 0; column < in->name_count; column++) {
        const int cell = in->cell_of[column];
        if (cell >= count) fail("%s, line %d: %s is missing", in->path, in->line, in->names[column]);
        if (cell >= 0) row.value[column] = parse_number(in, cells[cell], in->names[column]);
    }
    out->rows[out->count++] = row;
}

table read_table(const char *path, const char *const names[], int name_count) {
    reader in = {.path = path, .names = names, .name_count = name_count};
    table out = {{0}, 0, NULL};
    char *text = read_text(path);
    for (char *line = text, *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        in.line++;
        /* Until the first row, a later header replaces a comment that looked like one. */
        const char known = in.separator;
        if (out.count == 0) {
            in.separator = 0;
            try_header(&in, line, &out);
            if (in.separator) continue;
            in.separator = known;
        }
        if (known) read_row(&in, line, &out);
    }
    free(text);
    if (!in.separator) fail("%s has no header: no line names %s and another column", path, names[0]);
    return out;
}
