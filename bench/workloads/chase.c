/* Pointer chasing: a shuffled list, a search tree and hash chains over 96 KiB of records, far more than the cache. */

#include <stddef.h>
#include "workload.h"

#define COUNT   4096
#define BUCKETS 512
#define LOOKUPS 1000

struct record {
    struct record *next, *same_bucket, *smaller, *larger;
    uint32_t key, hits;
};

static struct record records[COUNT];
static struct record *buckets[BUCKETS], *root;
static uint32_t seed = 0x2545f491;

static void add_to_indexes(struct record *r)
{
    struct record **link = &root;
    while (*link)
        link = r->key < (*link)->key ? &(*link)->smaller : &(*link)->larger;
    *link = r;
    r->same_bucket = buckets[r->key % BUCKETS];
    buckets[r->key % BUCKETS] = r;
}

/* Links each record in after a random earlier one, so that neighbours in the list lie far apart. */
static struct record *build(void)
{
    for (unsigned i = 0; i < COUNT; i++) {
        struct record *r = &records[i];
        r->key = next_random(&seed);
        add_to_indexes(r);
        if (i > 0) {
            struct record *before = &records[next_random(&seed) % i];
            r->next = before->next;
            before->next = r;
        }
    }
    return records;
}

static struct record *find_in_tree(uint32_t key)
{
    struct record *r = root;
    while (r && r->key != key)
        r = key < r->key ? r->smaller : r->larger;
    return r;
}

/* Moves what it finds to the front of its chain. */
static struct record *find_in_table(uint32_t key)
{
    struct record **head = &buckets[key % BUCKETS];
    for (struct record **link = head, *r; (r = *link); link = &r->same_bucket) {
        if (r->key == key) {
            *link = r->same_bucket;
            r->same_bucket = *head;
            return *head = r;
        }
    }
    return NULL;
}

static struct record *reverse(struct record *list)
{
    struct record *reversed = NULL;
    while (list) {
        struct record *rest = list->next;
        list->next = reversed;
        reversed = list;
        list = rest;
    }
    return reversed;
}

static uint32_t weigh(const struct record *list)
{
    uint32_t total = 0;
    for (; list; list = list->next)
        total = (total >> 1) + (list->key ^ list->hits);
    return total;
}

int main(void)
{
    struct record *list = build();
    uint32_t checksum = 0;
    for (unsigned round = 0; round < REPEATS; round++) {
        for (int i = 0; i < LOOKUPS; i++) {
            uint32_t key = records[next_random(&seed) % COUNT].key;
            struct record *found = find_in_tree(key);
            if (!found || found != find_in_table(key))
                return 1;
            checksum += ++found->hits;
        }
        list = reverse(list);
        checksum = mix(checksum, weigh(list));
    }
    printf("chase %x\n", (unsigned)checksum);
    return 0;
}
