/* Sorting: quicksort, heapsort and merge sort, each on fresh random numbers. */

#include "workload.h"

#define COUNT     2000
#define SHORT_RUN 12

static int32_t items[COUNT], spare[COUNT];

static void swap(int32_t *a, int32_t *b)
{
    int32_t kept = *a;
    *a = *b;
    *b = kept;
}

static void insertion_sort(int32_t *a, int count)
{
    for (int i = 1; i < count; i++) {
        int32_t value = a[i];
        int at = i;
        for (; at > 0 && a[at - 1] > value; at--)
            a[at] = a[at - 1];
        a[at] = value;
    }
}

static void quicksort(int32_t *a, int count)
{
    while (count > SHORT_RUN) {
        int32_t pivot = a[count / 2];
        int low = 0, high = count - 1;
        while (low <= high) {
            while (a[low] < pivot)
                low++;
            while (a[high] > pivot)
                high--;
            if (low <= high)
                swap(&a[low++], &a[high--]);
        }
        quicksort(a, high + 1);
        a += low;
        count -= low;
    }
    insertion_sort(a, count);
}

static void sift_down(int32_t *a, int parent, int count)
{
    for (int child; (child = 2 * parent + 1) < count; parent = child) {
        if (child + 1 < count && a[child + 1] > a[child])
            child++;
        if (a[parent] >= a[child])
            return;
        swap(&a[parent], &a[child]);
    }
}

static void heapsort(int32_t *a, int count)
{
    for (int parent = count / 2 - 1; parent >= 0; parent--)
        sift_down(a, parent, count);
    while (--count > 0) {
        swap(&a[0], &a[count]);
        sift_down(a, 0, count);
    }
}

static void merge_sort(int32_t *a, int count)
{
    if (count <= SHORT_RUN) {
        insertion_sort(a, count);
        return;
    }
    int half = count / 2;
    merge_sort(a, half);
    merge_sort(a + half, count - half);
    for (int i = 0; i < half; i++)
        spare[i] = a[i];
    for (int left = 0, right = half, out = 0; left < half; out++)
        a[out] = right < count && a[right] < spare[left] ? a[right++] : spare[left++];
}

int main(void)
{
    static void (*const sorts[])(int32_t *, int) = {quicksort, heapsort, merge_sort};
    uint32_t seed = 0x5eed5047, checksum = 0;
    for (unsigned round = 0; round < REPEATS * COUNT_OF(sorts); round++) {
        for (int i = 0; i < COUNT; i++)
            items[i] = (int32_t)next_random(&seed) >> 8;
        sorts[round % COUNT_OF(sorts)](items, COUNT);
        for (int i = 1; i < COUNT; i++) {
            if (items[i - 1] > items[i])
                return 1;
            checksum = mix(checksum, items[i]);
        }
    }
    printf("sort %x\n", (unsigned)checksum);
    return 0;
}
