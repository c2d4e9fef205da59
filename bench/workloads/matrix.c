/* Matrices in fixed point: a product, a 3 by 3 filter, a transposition, and scaling of rows with division. */

#include "workload.h"

#define N 40

typedef int16_t samples[N][N];
typedef int32_t sums[N][N];

static samples a, b;
static sums product, filtered;

static void multiply(sums out, samples left, samples right)
{
    for (int row = 0; row < N; row++) {
        for (int column = 0; column < N; column++) {
            int32_t sum = 0;
            for (int k = 0; k < N; k++)
                sum += left[row][k] * right[k][column];
            out[row][column] = sum >> 8;
        }
    }
}

static void sharpen(sums out, sums in)
{
    static const int8_t kernel[3][3] = {{-1, -2, -1}, {-2, 19, -2}, {-1, -2, -1}};
    for (int row = 1; row < N - 1; row++) {
        for (int column = 1; column < N - 1; column++) {
            int32_t sum = 0;
            for (int y = 0; y < 3; y++)
                for (int x = 0; x < 3; x++)
                    sum += kernel[y][x] * in[row + y - 1][column + x - 1];
            out[row][column] = sum >> 3;
        }
    }
}

static void transpose(samples m)
{
    for (int row = 0; row < N; row++) {
        for (int column = 0; column < row; column++) {
            int16_t kept = m[row][column];
            m[row][column] = m[column][row];
            m[column][row] = kept;
        }
    }
}

/* Scales each row so that its largest magnitude is about 1000. Returns a checksum of the divisors. */
static uint32_t normalise(samples out, sums in, uint32_t checksum)
{
    for (int row = 0; row < N; row++) {
        int32_t peak = 0;
        for (int column = 0; column < N; column++) {
            int32_t size = in[row][column] < 0 ? -in[row][column] : in[row][column];
            if (size > peak)
                peak = size;
        }
        for (int column = 0; column < N; column++)
            out[row][column] = (int16_t)(in[row][column] / (peak / 1000 + 1));
        checksum = mix(checksum, peak);
    }
    return checksum;
}

int main(void)
{
    uint32_t seed = 0x0ddba115, checksum = 0;
    for (int row = 0; row < N; row++) {
        for (int column = 0; column < N; column++) {
            a[row][column] = (int32_t)next_random(&seed) >> 21;
            b[row][column] = (int32_t)next_random(&seed) >> 21;
        }
    }
    for (unsigned round = 0; round < REPEATS; round++) {
        multiply(product, a, b);
        sharpen(filtered, product);
        checksum = normalise(a, filtered, checksum);
        transpose(b);
    }
    printf("matrix %x\n", (unsigned)checksum);
    return 0;
}
