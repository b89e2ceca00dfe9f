/* A text table of numbers, read by the names of its columns. */
#ifndef TABLE_H
#define TABLE_H

enum { MOST_COLUMNS = 16 };

typedef struct {
    int line;                   /* In the file, for messages. */
    double value[MOST_COLUMNS]; /* In the order of the names asked for; zero where absent. */
} table_row;

typedef struct {
    int has[MOST_COLUMNS];
    int count;
    table_row *rows; /* The caller frees it. */
} table;

/* The header is the first line that holds names[0]. Other columns are ignored. */
table read_table(const char *path, const char *const names[], int name_count);

#endif
