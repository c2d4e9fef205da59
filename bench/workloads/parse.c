/* Branchy parsing: writes a random JSON document, then tokenizes it again and again with a state machine. */

#include "workload.h"

#define TEXT_BYTES 24000
#define MAX_DEPTH  5

enum state { BETWEEN, STRING, ESCAPE, INTEGER, FRACTION, EXPONENT, WORD };
enum token { OPEN, CLOSE, SEPARATOR, KEY, TEXT, NUMBER, LITERAL, INVALID, TOKEN_KINDS };

struct parser {
    enum state state;
    uint32_t value;
    int negative, scale, expects_key;
    unsigned depth;
    char open[MAX_DEPTH + 2];
    uint32_t counts[TOKEN_KINDS];
    uint32_t checksum;
};

static char text[TEXT_BYTES];
static unsigned length;
static uint32_t seed = 0x1badcafe;

static unsigned below(unsigned limit)
{
    return next_random(&seed) % limit;
}

static void put(char c)
{
    if (length < TEXT_BYTES)
        text[length++] = c;
}

static void put_text(const char *s)
{
    while (*s)
        put(*s++);
}

static void put_digits(unsigned count)
{
    while (count--)
        put('1' + below(9));
}

static void put_string(void)
{
    put('"');
    for (unsigned n = 2 + below(12); n > 0; n--) {
        if (below(24) == 0)
            put_text(below(2) ? "\\n" : "\\\"");
        else
            put('a' + below(26));
    }
    put('"');
}

static void put_value(unsigned depth)
{
    static const char *const literals[] = {"true", "false", "null"};
    unsigned kind = below(depth < MAX_DEPTH ? 8 : 6);
    if (kind < 2) {
        put_string();
    } else if (kind < 5) {
        put_text(below(4) ? "" : "-");
        put_digits(1 + below(6));
        if (kind == 4) {
            put('.');
            put_digits(1 + below(3));
            put_text(below(3) ? "" : "e7");
        }
    } else if (kind == 5) {
        put_text(literals[below(3)]);
    } else {
        put(kind == 6 ? '{' : '[');
        for (unsigned n = 1 + below(6); n > 0; n--) {
            if (kind == 6) {
                put_string();
                put_text(": ");
            }
            put_value(depth + 1);
            if (n > 1)
                put_text(below(3) ? ", " : ",\n  ");
        }
        put(kind == 6 ? '}' : ']');
    }
}

static void emit(struct parser *p, enum token token, uint32_t value)
{
    p->counts[token]++;
    p->checksum = mix(p->checksum, value + token + p->depth);
    p->state = BETWEEN;
}

static int is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static void start_token(struct parser *p, char c)
{
    p->value = p->negative = p->scale = 0;
    switch (c) {
    case ' ':
    case '\t':
    case '\r':
    case '\n':
        break;
    case '{':
    case '[':
        if (p->depth <= MAX_DEPTH)
            p->open[++p->depth] = c;
        p->expects_key = c == '{';
        emit(p, OPEN, c);
        break;
    case '}':
    case ']':
        if (p->depth > 0 && p->open[p->depth] == (c == '}' ? '{' : '[')) {
            p->depth--;
            emit(p, CLOSE, c);
        } else {
            emit(p, INVALID, c);
        }
        break;
    case ',':
    case ':':
        p->expects_key = c == ',' && p->open[p->depth] == '{';
        emit(p, SEPARATOR, c);
        break;
    case '"':
        p->state = STRING;
        break;
    case '-':
        p->negative = 1;
        p->state = INTEGER;
        break;
    case '0' ... '9':
        p->value = c - '0';
        p->state = INTEGER;
        break;
    case 't':
    case 'f':
    case 'n':
        p->value = c;
        p->state = WORD;
        break;
    default:
        emit(p, INVALID, c);
    }
}

static void feed(struct parser *p, char c)
{
    switch (p->state) {
    case BETWEEN:
        break;
    case STRING:
        if (c == '"')
            emit(p, p->expects_key ? KEY : TEXT, p->value);
        else if (c == '\\')
            p->state = ESCAPE;
        else
            p->value = p->value * 31 + c;
        return;
    case ESCAPE:
        p->value = p->value * 31 + (c == 'n' ? '\n' : c);
        p->state = STRING;
        return;
    case INTEGER:
    case FRACTION:
        if (is_digit(c)) {
            p->value = p->value * 10 + (c - '0');
            p->scale -= p->state == FRACTION;
            return;
        }
        if (c == 'e' || (c == '.' && p->state == INTEGER)) {
            p->state = c == 'e' ? EXPONENT : FRACTION;
            return;
        }
        /* fall through */
    case EXPONENT:
        if (is_digit(c)) {
            p->scale += c - '0';
            return;
        }
        emit(p, NUMBER, (p->negative ? -p->value : p->value) ^ p->scale);
        break;
    case WORD:
        if (c >= 'a' && c <= 'z') {
            p->value = p->value << 8 | c;
            return;
        }
        emit(p, LITERAL, p->value);
        break;
    }
    start_token(p, c);
}

int main(void)
{
    static struct parser parser;
    while (length < TEXT_BYTES) {
        put_value(0);
        put('\n');
    }
    for (unsigned round = 0; round < REPEATS; round++) {
        parser.state = BETWEEN;
        parser.depth = 0;
        for (unsigned i = 0; i < length; i++)
            feed(&parser, text[i]);
    }
    for (unsigned kind = 0; kind < TOKEN_KINDS; kind++)
        parser.checksum = mix(parser.checksum, parser.counts[kind]);
    printf("parse %x\n", (unsigned)parser.checksum);
    return 0;
}
