/* Draws each library's speed against a logarithmic axis of sizes. */
#include "chart.h"

#include "../../cli/message.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 880, HEIGHT = 480, LEFT = 64, RIGHT = WIDTH - 96, TOP = 84, BOTTOM = HEIGHT - 64, LABEL_HEIGHT = 16 };

/* From Okabe and Ito's palette, which survives colour blindness. */
static const char *const colours[LIBRARIES] = {"#0072b2", "#666666", "#d55e00"};

typedef struct {
    FILE *file;
    int first_octave, last_octave;
    int speed_step, top_speed;
} canvas;

static double x_of(const canvas *c, double octave)
{
    return LEFT + (RIGHT - LEFT) * (octave - c->first_octave) / (c->last_octave - c->first_octave);
}

static double y_of(const canvas *c, double speed)
{
    return BOTTOM - (BOTTOM - TOP) * speed / c->top_speed;
}

static canvas fit_canvas(FILE *file, const chart_point *points, size_t count)
{
    double fastest = 1;
    for (size_t i = 0; i < count; i++) {
        for (int library = 0; library < LIBRARIES; library++)
            fastest = fmax(fastest, points[i].speed[library]);
    }
    const int step = fastest < 8 ? 1 : fastest < 20 ? 2 : 5 * (int)ceil(fastest / 50);
    return (canvas){file, (int)log2((double)points[0].n), (int)log2((double)points[count - 1].n) + 1, step,
                    step * ((int)(fastest / step) + 1)};
}

static void draw_rule(const canvas *c, double x1, double y1, double x2, double y2, const char *colour)
{
    fprintf(c->file, "<path d='M%.1f %.1fL%.1f %.1f' stroke='%s'/>\n", x1, y1, x2, y2, colour);
}

static void draw_axes(const canvas *c)
{
    static const char *const units[] = {"", "K", "M", "G"};
    for (int speed = 0; speed <= c->top_speed; speed += c->speed_step) {
        const double y = y_of(c, speed);
        draw_rule(c, LEFT, y, RIGHT, y, speed == 0 ? "#999999" : "#e6e6e6");
        fprintf(c->file, "<text x='%d' y='%.1f' text-anchor='end'>%d&#215;</text>\n", LEFT - 10, y + 4, speed);
    }
    const int stride = c->last_octave - c->first_octave > 12 ? 2 : 1;
    for (int octave = c->first_octave; octave <= c->last_octave; octave += stride) {
        const double x = x_of(c, octave);
        draw_rule(c, x, BOTTOM, x, BOTTOM + 5, "#999999");
        fprintf(c->file, "<text x='%.1f' y='%d' text-anchor='middle'>%d%s</text>\n", x, BOTTOM + 21, 1 << octave % 10,
                units[octave / 10]);
    }
    fprintf(c->file, "<text x='%d' y='%d' text-anchor='middle'>64-bit limbs in each operand</text>\n",
            (LEFT + RIGHT) / 2, BOTTOM + 46);
}

static void draw_curve(const canvas *c, int library, const chart_point *points, size_t count)
{
    fprintf(c->file, "<polyline fill='none' stroke='%s' stroke-width='%d' stroke-linejoin='round'%s points='",
            colours[library], library == TRIPRIME ? 3 : 2, library == GMP ? " stroke-dasharray='6 4'" : "");
    for (size_t i = 0; i < count; i++)
        fprintf(c->file, "%s%.1f,%.1f", i > 0 ? " " : "", x_of(c, log2((double)points[i].n)),
                y_of(c, points[i].speed[library]));
    fputs("'/>\n", c->file);
}

/* Each name stands at its curve's end, or as far above as the slower ones' names need. */
static void draw_names(const canvas *c, const chart_point *last)
{
    bool drawn[LIBRARIES] = {false};
    for (double lowest = BOTTOM;;) {
        int next = -1;
        for (int i = 0; i < LIBRARIES; i++) {
            if (!drawn[i] && !isnan(last->speed[i]) && (next < 0 || last->speed[i] < last->speed[next]))
                next = i;
        }
        if (next < 0)
            return;
        const double y = fmin(y_of(c, last->speed[next]) + 5, lowest);
        fprintf(c->file, "<text x='%d' y='%.1f' fill='%s' font-size='15' font-weight='bold'>%s</text>\n", RIGHT + 8, y,
                colours[next], library_names[next]);
        drawn[next] = true;
        lowest = y - LABEL_HEIGHT;
    }
}

static void draw_chart(FILE *file, const char *setting, const chart_point *points, size_t count)
{
    const canvas c = fit_canvas(file, points, count);
    fprintf(file,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' role='img'\n"
            " font-family='Helvetica, Arial, sans-serif' font-size='13' fill='#555555'>\n"
            "<title>Speed of multiplication against size</title>\n"
            "<rect width='100%%' height='100%%' rx='8' fill='white'/>\n"
            "<text x='24' y='36' font-size='19' font-weight='bold' fill='#222222'>"
            "Speed of multiplication, as times GMP's</text>\n"
            "<text x='24' y='58'>n &#215; n limbs; %s; higher is faster</text>\n",
            WIDTH, HEIGHT, WIDTH, HEIGHT, setting);
    draw_axes(&c);
    for (int library = LIBRARIES - 1; library >= 0; library--) {
        if (!isnan(points[0].speed[library]))
            draw_curve(&c, library, points, count);
    }
    draw_names(&c, &points[count - 1]);
    fputs("</svg>", file);
}

void chart_write(output *out, const char *setting, const chart_point *points, size_t count)
{
    if (count == 0)
        exit(failure("%s: no size was measured, so there is nothing to draw", out->name));
    char *text = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&text, &length);
    if (file != NULL)
        draw_chart(file, setting, points, count);
    require(file != NULL && fclose(file) == 0 ? TRI_OK : TRI_ERR_MEMORY);
    const bool written = output_line(out, text, length);
    free(text);
    if (!written)
        exit(EXIT_FAILURE);
}
