"""The mutator that AFL++ uses in place of its own, which is made for targets a hundred times as fast.

Changed bytes mostly stop at the grammar, so most edits of text are of whole tokens, and reach the binder and the engine.
"""

import os
import random
import re

TOKEN = re.compile(rb"[A-Za-z][A-Za-z0-9]*|\d+| +|.", re.DOTALL)
EDGES = [0, 1, 2, 4, 5, 8, 9, 16, 18, 31, 32, 44, 80, 255, 256, 4092, 9999, 32752, 32756, 32760, 32767, 65536]
EDGES += [2**31 - 1, 2**32, 2**63, 10**31]
MARKS = [*"(),'=:/&%.*+-; \n\t\0\u00ac\u00e9\U0001f600", "''", "()", "&&"]
SIGNALS = [bytes.fromhex(code) for code in "00 01 02 03 0a 0d 0d0a 15 1a 25 40 7f 80 c3 d8 ff efbbbf fffe feff".split()]
words = []


def init(seed):
    random.seed(seed)
    with open(os.environ["SORTIX_FUZZ_WORDS"], "rb") as lines:
        words.extend(lines.read().split())


def deinit():
    """AFL++ requires it."""


def fuzz_count(_):
    """Short turns, so that every seed has some. AFL++ doubles a turn each time that it finds a new branch."""
    return 8


def fuzz(case, other_case, most_bytes):
    tokens, others = TOKEN.findall(bytes(case)), TOKEN.findall(bytes(other_case or case))
    share_of_bytes = 0.15 if case.isascii() else 0.6
    for _ in range(random.choice([1, 1, 1, 2, 2, 4])):
        edits = BYTE_EDITS if random.random() < share_of_bytes else TOKEN_EDITS
        if tokens:
            random.choice(edits)(tokens, place(tokens), others)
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


def some_bytes():
    """Any byte, one that ends or marks something, or a length as a record's prefix would hold it."""
    length = random.choice([random.choice(EDGES), random.randrange(48)]) % 65536
    lengths = [length.to_bytes(size, order) for size in (2, 4) for order in ("big", "little")]
    return random.choice([random.randbytes(1), random.choice(SIGNALS), random.choice(lengths)])


def overwrite_bytes(tokens, at, _):
    new, rest = some_bytes(), b"".join(tokens[at:])
    start = random.randrange(len(tokens[at]))
    tokens[at:] = TOKEN.findall(rest[:start] + new + rest[start + len(new) :])


def add_bytes(tokens, at, _):
    tokens.insert(at, some_bytes() * random.choice([1, 1, 1, 1, 2, 80, 33000]))


def cut_short(tokens, at, _):
    del tokens[at : next_place(tokens, at, b"@".__eq__) - 1 if b"@" in tokens[at:] else None]


BYTE_EDITS = [overwrite_bytes, overwrite_bytes, overwrite_bytes, add_bytes, remove, cut_short]
TOKEN_EDITS = [change_number, change_number, change_word, change_word, add_mark, remove, repeat, borrow_operands, borrow_lines]
