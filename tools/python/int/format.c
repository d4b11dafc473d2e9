/* str() and format(). Only the digits of long numbers are laid out here. Short numbers, and the codes for characters
 * and floats, are left to int. */
#include "object.h"

/* This many limbs have fewer than 640 digits, the least that sys.set_int_max_str_digits can allow. */
enum { MOST_LIMBS_FOR_INT = 32, MOST_GROUP_SIZES = 16 };
enum { CHARACTERS_BETWEEN_LOOKS = 1 << 20 };

static PyObject *to_digits(PyObject *self, unsigned base)
{
    const size_t size = tri_int_text_size(value_of(self), base);
    /* A string has room for a NUL after its characters. */
    PyObject *text = PyUnicode_New((Py_ssize_t)size - 1, 127);
    if (text == NULL)
        return NULL;
    char *digits = PyUnicode_DATA(text);
    call c;
    if (!call_begin(&c, limbs_of(self), base == 10 ? TREE_PASSES : PRODUCT_PASSES) ||
        !call_end(&c, tri_int_get_text(c.ctx, digits, size, value_of(self), base))) {
        Py_DECREF(text);
        return NULL;
    }
    const size_t least = size > 3 ? size - 3 : 0, length = least + strlen(digits + least);
    digits[size - 1] = '\0';
    /* Python keeps one shared object for each string of one character. */
    if (length == 1)
        Py_SETREF(text, PyUnicode_FromOrdinal(digits[0]));
    else if (PyUnicode_Resize(&text, (Py_ssize_t)length) != 0)
        Py_CLEAR(text);
    return text;
}

PyObject *int_to_decimal(PyObject *self)
{
    return to_digits(self, 10);
}

/* [[fill]align][sign][#][0][width][separator][code] */
typedef struct {
    Py_UCS4 fill, align, sign, separator, code;
    bool prefixed; /* by a 0 and the code */
    unsigned base;
    Py_ssize_t width;
} specification;

typedef struct {
    PyObject *separator;          /* NULL if digits are not grouped */
    long sizes[MOST_GROUP_SIZES]; /* from the right; the last one repeats */
    size_t count;
} grouping;

static Py_UCS4 character_at(PyObject *text, Py_ssize_t i)
{
    return i < PyUnicode_GET_LENGTH(text) ? PyUnicode_READ_CHAR(text, i) : 0;
}

static bool is_among(Py_UCS4 c, const char *choices)
{
    return c != 0 && c < 128 && strchr(choices, (int)c) != NULL;
}

/* Takes the next character if it is among the choices. Returns it, or 0. */
static Py_UCS4 take(PyObject *text, Py_ssize_t *i, const char *choices)
{
    const Py_UCS4 c = character_at(text, *i);
    *i += is_among(c, choices);
    return is_among(c, choices) ? c : 0;
}

/* False unless the text is a valid specification for an integer's digits. It sets no exception. */
static bool read_specification(specification *s, PyObject *text)
{
    const bool has_fill = is_among(character_at(text, 1), "<>=^");
    Py_ssize_t i = has_fill;
    *s = (specification){.fill = has_fill ? character_at(text, 0) : ' '};
    s->align = take(text, &i, "<>=^");
    s->sign = take(text, &i, "+- ");
    s->prefixed = take(text, &i, "#") != 0;
    if (!has_fill && take(text, &i, "0")) {
        s->fill = '0';
        s->align = s->align != 0 ? s->align : '=';
    }
    for (int digit; (digit = Py_UNICODE_TODECIMAL(character_at(text, i))) >= 0; i++)
        if (__builtin_mul_overflow(s->width, 10, &s->width) || __builtin_add_overflow(s->width, digit, &s->width))
            return false;
    s->separator = take(text, &i, ",_");
    s->code = take(text, &i, s->separator == ',' ? "d" : s->separator == '_' ? "dboxX" : "dboxXn");
    s->base = s->code == 'b' ? 2 : s->code == 'o' ? 8 : is_among(s->code, "xX") ? 16 : 10;
    s->prefixed &= s->base != 10;
    return i == PyUnicode_GET_LENGTH(text);
}

/* The locale's list of sizes ends in 0 to repeat the last, or in CHAR_MAX to leave the rest in one group. */
static bool read_locale_grouping(grouping *g)
{
    PyObject *locale = PyImport_ImportModule("locale");
    PyObject *conventions = locale != NULL ? PyObject_CallMethod(locale, "localeconv", NULL) : NULL;
    PyObject *sizes = conventions != NULL ? PyMapping_GetItemString(conventions, "grouping") : NULL;
    for (; sizes != NULL && g->count < MOST_GROUP_SIZES && (Py_ssize_t)g->count < PyList_Size(sizes); g->count++) {
        const long size = PyLong_AsLong(PyList_GET_ITEM(sizes, (Py_ssize_t)g->count));
        if (size <= 0)
            break;
        g->sizes[g->count] = size == CHAR_MAX ? LONG_MAX : size;
    }
    if (!PyErr_Occurred() && g->count > 0)
        g->separator = PyMapping_GetItemString(conventions, "thousands_sep");
    if (g->separator != NULL)
        Py_SETREF(g->separator, PyUnicode_FromObject(g->separator));
    Py_XDECREF(locale);
    Py_XDECREF(conventions);
    Py_XDECREF(sizes);
    return !PyErr_Occurred();
}

typedef struct {
    const char *start;
    Py_ssize_t count;
} digit_run;

/* Writes the `size` digits that come before the last `done`, to end before index `end`. Zeros precede the first. */
static void write_digits(PyObject *out, Py_ssize_t end, digit_run d, Py_ssize_t done, Py_ssize_t size)
{
    enum { FEW = 8 };
    const int kind = (int)PyUnicode_KIND(out);
    char *data = PyUnicode_DATA(out);
    const Py_ssize_t left = d.count - done;
    if (size > FEW && size <= left && kind == PyUnicode_1BYTE_KIND) {
        memcpy(data + end - size, d.start + left - size, (size_t)size);
        return;
    }
    for (Py_ssize_t i = 1; i <= size; i++)
        PyUnicode_WRITE(kind, data, end - i, (Py_UCS4)(i <= left ? d.start[left - i] : '0'));
}

/* Puts separators among the digits, and zeros before them until the length is at least `least`. Returns that length,
 * or -1 if a signal's handler raises. Unless `out` is NULL, it gets the characters, which end before index `end`. */
static Py_ssize_t group_digits(PyObject *out, Py_ssize_t end, digit_run d, Py_ssize_t least, const grouping *g)
{
    const Py_ssize_t gap = g->separator != NULL ? PyUnicode_GET_LENGTH(g->separator) : 0;
    Py_ssize_t length = 0, done = 0, next_look = CHARACTERS_BETWEEN_LOOKS;
    for (size_t group = 0;; group += group + 1 < g->count) {
        const size_t left = done < d.count ? (size_t)(d.count - done) : 1;
        const size_t wanted = larger(left, least > length ? (size_t)(least - length) : 1);
        const Py_ssize_t size =
            (Py_ssize_t)smaller(gap > 0 ? (size_t)g->sizes[group] : CHARACTERS_BETWEEN_LOOKS, wanted);
        if (out != NULL)
            write_digits(out, end - length, d, done, size);
        length += size;
        done += size;
        if (done >= d.count && length >= least)
            return length;
        length += gap;
        for (Py_ssize_t i = 0; i < gap && out != NULL; i++)
            PyUnicode_WRITE(PyUnicode_KIND(out), PyUnicode_DATA(out), end - length + i,
                            PyUnicode_READ_CHAR(g->separator, i));
        if (length >= next_look) {
            if (PyErr_CheckSignals() != 0)
                return -1;
            next_look = length + CHARACTERS_BETWEEN_LOOKS;
        }
    }
}

static PyObject *lay_out(PyObject *text, const specification *s, const grouping *g)
{
    const char *characters = PyUnicode_DATA(text);
    const bool negative = characters[0] == '-';
    const digit_run digits = {characters + negative, PyUnicode_GET_LENGTH(text) - negative};
    const Py_UCS4 sign = negative ? '-' : s->sign == '-' ? 0 : s->sign;
    const Py_UCS4 head[] = {sign, '0', s->code};
    const Py_ssize_t head_length = (sign != 0) + 2 * s->prefixed;
    const Py_ssize_t least = s->fill == '0' && s->align == '=' ? s->width - head_length : 0;
    /* A width that no memory holds must fail before the groups are counted. */
    void *trial = PyMem_Malloc((size_t)s->width);
    PyMem_Free(trial);
    if (trial == NULL)
        return PyErr_NoMemory();
    const Py_ssize_t body = group_digits(NULL, 0, digits, least, g);
    if (body < 0)
        return NULL;
    const Py_ssize_t used = head_length + body, padding = s->width > used ? s->width - used : 0, total = used + padding;
    const Py_ssize_t after = s->align == '<' ? padding : s->align == '^' ? padding - padding / 2 : 0;

    /* A string must be of the narrowest kind that holds its characters. */
    size_t widest = padding > 0 ? larger(s->fill, 127) : 127;
    if (g->separator != NULL && body > digits.count)
        widest = larger(widest, PyUnicode_MAX_CHAR_VALUE(g->separator));
    PyObject *out = PyUnicode_New(total, (Py_UCS4)widest);
    if (out == NULL || (padding > 0 && PyUnicode_Fill(out, 0, total, s->fill) < 0) ||
        group_digits(out, total - after, digits, least, g) < 0) {
        Py_XDECREF(out);
        return NULL;
    }
    const Py_ssize_t before = s->align == '=' ? 0 : padding - after;
    for (Py_ssize_t i = 0; i < head_length; i++)
        PyUnicode_WRITE(PyUnicode_KIND(out), PyUnicode_DATA(out), before + i, head[i + (sign == 0)]);
    return out;
}

/* For a string of digits that nothing else has seen yet. */
static void capitalise(PyObject *text)
{
    char *digits = PyUnicode_DATA(text);
    for (Py_ssize_t i = PyUnicode_GET_LENGTH(text); i-- > 0;)
        digits[i] = (char)(digits[i] - (digits[i] >= 'a') * ('a' - 'A'));
}

static PyObject *format_digits(PyObject *self, const specification *s)
{
    if (s->width == 0 && s->sign == 0 && s->separator == 0 && !s->prefixed && !is_among(s->code, "nX"))
        return to_digits(self, s->base);
    grouping g = {0};
    if (s->separator != 0)
        g = (grouping){PyUnicode_FromOrdinal((int)s->separator), {s->base == 10 ? 3 : 4}, 1};
    const bool ready = s->code == 'n' ? read_locale_grouping(&g) : s->separator == 0 || g.separator != NULL;
    PyObject *text = ready ? to_digits(self, s->base) : NULL;
    if (text != NULL && s->code == 'X')
        capitalise(text);
    PyObject *r = text != NULL ? lay_out(text, s, &g) : NULL;
    Py_XDECREF(g.separator);
    Py_XDECREF(text);
    return r;
}

PyObject *int_format(PyObject *self, PyObject *text)
{
    if (!PyUnicode_Check(text))
        return PyErr_Format(PyExc_TypeError, "__format__() argument must be str, not %.100s", Py_TYPE(text)->tp_name);
    if (PyUnicode_GetLength(text) == 0)
        return PyObject_Str(self);
    specification s;
    if (limbs_of(self) > MOST_LIMBS_FOR_INT && read_specification(&s, text))
        return format_digits(self, &s);
    PyObject *x = int_to_long(self);
    PyObject *r = x != NULL ? PyObject_Format(x, text) : NULL;
    Py_XDECREF(x);
    return r;
}
