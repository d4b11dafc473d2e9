/* Removes noise from a chirp with a jump in it, by dropping the small wavelet details.
 *
 *     cc denoise.c $(pkg-config --cflags --libs triprime) -lm
 */
#include <math.h>
#include <stdio.h>
#include <triprime.h>

enum { N = 4096, LEVELS = 7 };

/* Noise of deviation sigma leaves hardly any detail above Donoho and Johnstone's threshold, sigma sqrt(2 ln n). */
static tri_status denoise(double *x, size_t n, double sigma)
{
    tri_wavelet *w = NULL;
    tri_status status = tri_wavelet_daubechies(&w, 4);
    if (status == TRI_OK)
        status = tri_wavelet_forward(NULL, x, n, w, LEVELS);
    if (status == TRI_OK) {
        const double threshold = sigma * sqrt(2 * log((double)n));
        for (size_t i = n >> LEVELS; i < n; i++)
            x[i] = fabs(x[i]) > threshold ? x[i] : 0;
        status = tri_wavelet_inverse(NULL, x, n, w, LEVELS);
    }
    tri_wavelet_free(w);
    return status;
}

static double clean(int i)
{
    const double t = (double)i / N;
    return sin(40 * t * t) + (t > 0.3 && t < 0.6);
}

/* Twelve uniform numbers add up to nearly a normal one. */
static double noise(uint64_t *state)
{
    double sum = -6;
    for (int i = 0; i < 12; i++) {
        *state = *state * 6364136223846793005 + 1;
        sum += ldexp((double)(*state >> 11), -53);
    }
    return sum;
}

static double error_of(const double *x)
{
    double sum = 0;
    for (int i = 0; i < N; i++)
        sum += pow(x[i] - clean(i), 2);
    return sqrt(sum / N);
}

int main(void)
{
    static double x[N];
    const double sigma = 0.2;
    uint64_t state = 1;
    for (int i = 0; i < N; i++)
        x[i] = clean(i) + sigma * noise(&state);

    const double before = error_of(x);
    const tri_status status = denoise(x, N, sigma);
    if (status != TRI_OK) {
        fprintf(stderr, "%s\n", tri_status_text(status));
        return 1;
    }
    printf("error before: %.3f, after: %.3f\n", before, error_of(x));
    return error_of(x) < before / 3 ? 0 : 1;
}
