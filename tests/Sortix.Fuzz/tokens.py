"""A mutator for AFL++ that edits whole tokens. Changed bytes mostly stop at the grammar; these edits reach the binder and the engine."""

import os
import random
import re

TOKEN = re.compile(rb"[A-Za-z][A-Za-z0-9]*|\d+| +|.", re.DOTALL)
EDGES = [0, 1, 2, 4, 5, 8, 9, 16, 18, 31, 32, 44, 80, 255, 256, 4092, 9999, 32752, 32756, 32760, 32767, 65536, 2**31 - 1, 2**32, 2**63, 10**31]
MARKS = [*"(),'=:/&%.*+-; \n\t\0\u00ac\u00e9\U0001f600", "''", "()", "&&"]
words = []


def init(seed):
    random.seed(seed)
    with open(os.environ["SORTIX_FUZZ_WORDS"], "rb") as lines:
        words.extend(line.strip(b'"\n') for line in lines)


def deinit():
    """AFL++ requires it."""


def fuzz(case, other_case, most_bytes):
    tokens, others = TOKEN.findall(bytes(case)), TOKEN.findall(bytes(other_case or case))
    for _ in range(random.choice([1, 1, 1, 2, 2, 4])):
        if tokens:
            random.choice(EDITS)(tokens, place(tokens), others)
    return bytearray(b"".join(tokens)[:most_bytes] or case)


def place(tokens):
    """Mostly past the commands, in the files."""
    first = tokens.index(b"@") if b"@" in tokens and random.random() < 0.9 else 0
    return random.randrange(first, len(tokens))


def next_place(tokens, start, fits):
    return next((at for at in range(start, len(tokens)) if fits(tokens[at])), start)


def run_length():
    return random.choice([1, 2, 2, 3, 4, 6, 8, 16])


def change_number(tokens, at, _):
    tokens[next_place(tokens, at, bytes.isdigit)] = b"%d" % random.choice([random.choice(EDGES), random.randrange(40)])


def change_word(tokens, at, others):
    word = random.choice([random.choice(words), others[next_place(others, place(others), bytes.isupper)]])
    tokens[next_place(tokens, at, bytes.isupper)] = word


def add_mark(tokens, at, _):
    tokens.insert(at, random.choice(MARKS).encode())


def remove(tokens, at, _):
    del tokens[at : at + run_length()]


def repeat(tokens, at, _):
    tokens[at:at] = tokens[at : at + run_length()] * random.choice([1, 1, 1, 2, 20, 300])


def borrow_operands(tokens, at, others):
    """From one comma of another case to a later one, put at a comma of this."""
    start = next_place(others, place(others), b",".__eq__)
    end = next_place(others, start + run_length(), b",".__eq__)
    at = next_place(tokens, at, b",".__eq__)
    tokens[at:at] = others[start:end]


def borrow_lines(tokens, at, others):
    start = next_place(others, place(others), b"\n".__eq__)
    end = next_place(others, start + run_length() ** 2, b"\n".__eq__)
    at = next_place(tokens, at, b"\n".__eq__)
    tokens[at:at] = others[start:end]


EDITS = [change_number, change_number, change_word, change_word, add_mark, remove, repeat, borrow_operands, borrow_lines]
