/* Drawing the random grammars of reference.h. */
#include "tests/support/reference.h"

static const char all_symbols[] = "ABCDab^";

static void draw_rule(Random *random, const char *marks, int categories, ToyRule *rule)
{
    static const int lengths[] = {0, 1, 1, 1, 2, 2, 2, 3, 3, 4};
    rule->braces = marks && random_chance(random, 0.65);
    rule->length = lengths[random_below(random, LENGTH(lengths))];
    bool has_head = false;
    int stars = 0;
    for (ToyDaughter *daughter = rule->daughters; daughter < rule->daughters + rule->length;
         daughter++) {
        daughter->symbol =
            (char)(random_chance(random, 0.5) ? 'a' + random_below(random, 2)
                                              : 'A' + random_below(random, (size_t)categories));
        daughter->mark = ' ';
        if (marks && rule->braces && *marks && random_chance(random, 0.4))
            daughter->mark = marks[random_below(random, strlen(marks))];
        stars += daughter->mark == '*' || daughter->mark == '+';
        if ((daughter->mark == '^' && has_head) || (stars > 1 && rule->length > 2))
            daughter->mark = ' ';
        has_head |= daughter->mark == '^';
    }
}

static void put_toy_symbol(Buffer *out, char symbol)
{
    putf(out, symbol >= 'a' ? "'%c'" : "%c", symbol);
}

static void put_toy_rule(Buffer *out, const ToyRule *rule)
{
    putf(out, "%c -> %s", rule->mother, rule->braces ? "{" : "");
    for (const ToyDaughter *daughter = rule->daughters; daughter < rule->daughters + rule->length;
         daughter++) {
        put(out, daughter->mark == '^' ? "^" : "");
        put_toy_symbol(out, daughter->symbol);
        putf(out, "%c ", daughter->mark == '^' ? ' ' : daughter->mark);
    }
    put(out, rule->braces ? "}\n" : "\n");
}

static void draw_order(Random *random, Toy *toy, Buffer *out)
{
    uint32_t order[] = {0, 1, 2, 3, 4, 5, 6};
    random_shuffle(random, order, LENGTH(order));
    double density = 0.15 * random_below(random, 4);
    for (size_t low = LENGTH(order); low-- > 0;) {
        for (size_t high = low + 1; high < LENGTH(order); high++) {
            unsigned char a = (unsigned char)all_symbols[order[low]];
            unsigned char b = (unsigned char)all_symbols[order[high]];
            if (!random_chance(random, density))
                continue;
            put_toy_symbol(out, (char)a);
            put(out, " < ");
            put_toy_symbol(out, (char)b);
            put(out, "\n");
            for (int after = 0; after < ASCII; after++)
                toy->before[a][after] |= after == b || toy->before[b][after];
        }
    }
}

Toy *toy_draw(Arena *memory, uint32_t seed, const char *marks)
{
    Random *random = random_new(memory, seed, 0);
    Toy *toy = NEW(memory, Toy, 1);
    Buffer out = {.arena = memory};
    int categories = 1 + (int)random_below(random, TOY_CATEGORIES);
    toy->rule_count = categories + (int)random_below(random, TOY_RULES - TOY_CATEGORIES + 1);
    for (int i = 0; i < toy->rule_count; i++) {
        ToyRule *rule = &toy->rules[i];
        rule->mother = (char)('A' + (i ? random_below(random, (size_t)categories) : 0));
        draw_rule(random, marks, categories, rule);
        put_toy_rule(&out, rule);
        for (int j = 0; j < rule->length; j++)
            toy->starred |= strchr("*+", rule->daughters[j].mark) != NULL;
    }
    if (marks)
        draw_order(random, toy, &out);
    put(&out, "Unused -> 'a' 'b'\n"); /* so that a category without rules is no word */
    toy->text = buffer_text(&out);
    return toy;
}

void toy_sentence(unsigned number, char letters[TOY_WORDS + 1])
{
    size_t length = 0;
    for (number++; number > 1 && length < TOY_WORDS; number /= 2)
        letters[length++] = (char)('a' + number % 2);
    letters[length] = '\0';
}

const char *spaced(Arena *memory, const char *letters)
{
    Buffer out = {.arena = memory};
    for (; *letters; letters++)
        putf(&out, "%c ", *letters);
    return buffer_text(&out);
}
