/* Calls and recursion: an expression tree evaluated through pointers, a backtracking search, and counting partitions. */

#include "workload.h"

#define TREE_DEPTH 8
#define QUEENS     7

struct node {
    uint32_t (*evaluate)(const struct node *, uint32_t x);
    const struct node *left, *right;
    uint32_t constant;
};

static struct node nodes[2 << TREE_DEPTH];
static unsigned node_count;
static uint32_t seed = 0xca115eed;

static uint32_t evaluate(const struct node *n, uint32_t x)
{
    return n->evaluate(n, x);
}

static uint32_t constant(const struct node *n, uint32_t x)
{
    (void)x;
    return n->constant;
}

static uint32_t variable(const struct node *n, uint32_t x)
{
    return x >> (n->constant & 7);
}

static uint32_t sum(const struct node *n, uint32_t x)
{
    return evaluate(n->left, x) + evaluate(n->right, x);
}

static uint32_t difference(const struct node *n, uint32_t x)
{
    return evaluate(n->left, x) - evaluate(n->right, x);
}

static uint32_t product(const struct node *n, uint32_t x)
{
    return evaluate(n->left, x) * (evaluate(n->right, x) | 1);
}

static uint32_t larger(const struct node *n, uint32_t x)
{
    uint32_t left = evaluate(n->left, x), right = evaluate(n->right, x);
    return left > right ? left : right;
}

static uint32_t composition(const struct node *n, uint32_t x)
{
    return evaluate(n->left, evaluate(n->right, x) ^ x);
}

static const struct node *grow(unsigned depth)
{
    static uint32_t (*const operators[])(const struct node *, uint32_t) = {sum, difference, product, larger, composition};
    struct node *n = &nodes[node_count++];
    n->constant = next_random(&seed);
    if (depth == 0) {
        n->evaluate = n->constant & 0x100 ? constant : variable;
    } else {
        n->evaluate = operators[n->constant % COUNT_OF(operators)];
        n->left = grow(depth - 1);
        n->right = grow(depth - 1);
    }
    return n;
}

__attribute__((noinline)) static int is_safe(const uint8_t *columns, int row, int column)
{
    for (int other = 0; other < row; other++) {
        int distance = columns[other] - column;
        if (distance == 0 || distance == row - other || distance == other - row)
            return 0;
    }
    return 1;
}

static uint32_t place_queens(uint8_t *columns, int row)
{
    if (row == QUEENS)
        return 1;
    uint32_t solutions = 0;
    for (int column = 0; column < QUEENS; column++) {
        if (is_safe(columns, row, column)) {
            columns[row] = (uint8_t)column;
            solutions += place_queens(columns, row + 1);
        }
    }
    return solutions;
}

/* The ways to write `total` as a sum of numbers up to `largest`. */
__attribute__((noinline)) static uint32_t partitions(int total, int largest)
{
    if (total < 0)
        return 0;
    if (total == 0 || largest == 1)
        return 1;
    return partitions(total - largest, largest) + partitions(total, largest - 1);
}

int main(void)
{
    const struct node *root = grow(TREE_DEPTH);
    uint32_t checksum = 0;
    for (unsigned round = 0; round < REPEATS; round++) {
        uint8_t columns[QUEENS] = {round % QUEENS};
        for (int i = 0; i < 8; i++)
            checksum = mix(checksum, evaluate(root, next_random(&seed)));
        checksum = mix(checksum, place_queens(columns, 1));
        checksum = mix(checksum, partitions(22 + round % 5, 20));
    }
    printf("calls %x\n", (unsigned)checksum);
    return 0;
}
