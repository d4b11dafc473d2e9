/* Draws basis functions as SVG. Function k is the inverse transform of a single 1 at index k.
 *
 *     cc draw_basis.c $(pkg-config --cflags --libs triprime) -lm -o draw_basis
 *     ./draw_basis walsh > doc/walsh.svg
 *     ./draw_basis wavelet > doc/wavelet.svg
 */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <triprime.h>

enum { COLUMNS = 5, ROWS = 16, MOST_SAMPLES = 512 };
enum { CELL_WIDTH = 160, CELL_HEIGHT = 32, GAP = 16, LEFT = 36, TOP = 36, AMPLITUDE = 12 };

typedef struct {
    const char *title;
    tri_status (*inverse)(double *x, size_t n, unsigned parameter);
    unsigned parameter;
    size_t n;
} column;

static tri_status walsh(double *x, size_t n, unsigned order)
{
    return tri_walsh_inverse_f64(NULL, x, n, (tri_walsh_order)order);
}

static tri_status slant(double *x, size_t n, unsigned order)
{
    return tri_slant_inverse_f64(NULL, x, n, (tri_walsh_order)order);
}

static tri_status wavelet(double *x, size_t n, unsigned moments)
{
    tri_wavelet *w = NULL;
    tri_status status = tri_wavelet_daubechies(&w, moments);
    if (status == TRI_OK)
        status = tri_wavelet_set_alignment(w, TRI_WAVELET_PYWAVELETS);
    if (status == TRI_OK)
        status = tri_wavelet_inverse(NULL, x, n, w, tri_wavelet_max_levels(n));
    tri_wavelet_free(w);
    return status;
}

static const column walsh_columns[COLUMNS] = {
    {"Kronecker", walsh, TRI_WALSH_KRONECKER, ROWS},         {"Paley", walsh, TRI_WALSH_PALEY, ROWS},
    {"sequency", walsh, TRI_WALSH_SEQUENCY, ROWS},           {"Walsh-Hartley", walsh, TRI_WALSH_HARTLEY, ROWS},
    {"slant, by sequency", slant, TRI_WALSH_SEQUENCY, ROWS},
};

static const column wavelet_columns[COLUMNS] = {
    {"Haar", wavelet, 1, MOST_SAMPLES},        {"2 moments", wavelet, 2, MOST_SAMPLES},
    {"3 moments", wavelet, 3, MOST_SAMPLES},   {"4 moments", wavelet, 4, MOST_SAMPLES},
    {"10 moments", wavelet, 10, MOST_SAMPLES},
};

/* As steps, scaled to fill the cell, in tenths of a pixel. Samples of one height make one step. */
static void draw_function(const double *x, size_t n, int left, int middle)
{
    double peak = 0;
    for (size_t i = 0; i < n; i++)
        peak = fmax(peak, fabs(x[i]));
    printf("<path transform='translate(%d %d) scale(.1)' d='M0 0", left, middle);
    long level = 0;
    for (size_t i = 0; i < n; i++) {
        const long next = lround(-10 * AMPLITUDE * x[i] / peak);
        if (next != level)
            printf("H%zuV%ld", 10 * CELL_WIDTH * i / n, next);
        level = next;
    }
    printf("H%dV0z'/>\n", 10 * CELL_WIDTH);
}

static tri_status draw_column(const column *c, int left)
{
    printf("<text x='%d' y='%d'>%s</text>\n", left + CELL_WIDTH / 2, TOP - 12, c->title);
    puts("<g fill='#c6dbef' stroke='#08519c' stroke-width='8' stroke-linejoin='round'>");
    for (int k = 0; k < ROWS; k++) {
        double x[MOST_SAMPLES] = {0};
        x[k] = 1;
        const tri_status status = c->inverse(x, c->n, c->parameter);
        if (status != TRI_OK)
            return status;
        draw_function(x, c->n, left, TOP + k * CELL_HEIGHT + CELL_HEIGHT / 2);
    }
    puts("</g>");
    return TRI_OK;
}

int main(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : "walsh";
    if (argc > 2 || (strcmp(name, "walsh") != 0 && strcmp(name, "wavelet") != 0)) {
        fputs("usage: draw_basis [walsh | wavelet]\n", stderr);
        return 2;
    }
    const column *columns = strcmp(name, "walsh") == 0 ? walsh_columns : wavelet_columns;
    printf("<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='14' "
           "text-anchor='middle'>\n<rect width='100%%' height='100%%' fill='white'/>\n",
           LEFT + COLUMNS * (CELL_WIDTH + GAP), TOP + ROWS * CELL_HEIGHT + GAP);
    for (int k = 0; k < ROWS; k++)
        printf("<text x='%d' y='%d'>%d</text>\n", LEFT / 2, TOP + k * CELL_HEIGHT + CELL_HEIGHT / 2 + 5, k);
    for (int c = 0; c < COLUMNS; c++) {
        const tri_status status = draw_column(&columns[c], LEFT + c * (CELL_WIDTH + GAP));
        if (status != TRI_OK) {
            fprintf(stderr, "%s\n", tri_status_text(status));
            return 1;
        }
    }
    puts("</svg>");
    return fflush(stdout) == 0 && !ferror(stdout) ? 0 : 1;
}
