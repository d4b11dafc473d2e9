/* Reads text as int() does: spaces around it, a sign, a prefix, underscores, and the decimal digits of any script. */
#include "object.h"

typedef struct {
    char *start, *end;
} span;

static bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* The base that a prefix such as 0x names, or 0. */
static unsigned prefix_base(span text)
{
    if (text.end - text.start < 2 || text.start[0] != '0')
        return 0;
    const int letter = text.start[1] | 0x20;
    return letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 0;
}

/* False unless each underscore stands between two other characters. */
static bool remove_underscores(span *text)
{
    char *kept = memchr(text->start, '_', (size_t)(text->end - text->start));
    if (kept == NULL)
        return true;
    for (const char *next = kept; next < text->end; next++) {
        if (*next != '_')
            *kept++ = *next;
        else if (next == text->start || next + 1 == text->end || next[1] == '_')
            return false;
    }
    text->end = kept;
    return true;
}

/* Overwrites the text. */
static tri_status read_literal(tri_ctx *ctx, tri_int *r, span text, unsigned base)
{
    while (text.start < text.end && is_space(*text.start))
        text.start++;
    while (text.start < text.end && is_space(text.end[-1]))
        text.end--;
    const bool negative = text.start < text.end && *text.start == '-';
    text.start += negative || (text.start < text.end && *text.start == '+');
    const unsigned named = prefix_base(text);
    if (named != 0 && (base == 0 || base == named)) {
        base = named;
        text.start += 2;
        text.start += text.start < text.end && *text.start == '_';
    }
    if (text.start == text.end || !remove_underscores(&text) || *text.start == '+' || *text.start == '-')
        return TRI_ERR_SYNTAX;
    /* With base 0, as in source code, only zero may have leading zeros. */
    for (const char *next = text.start; base == 0 && *text.start == '0' && next < text.end; next++)
        if (*next != '0')
            return TRI_ERR_SYNTAX;
    const tri_status status = tri_int_set_text(ctx, r, text.start, (size_t)(text.end - text.start), base ? base : 10);
    return status == TRI_OK && negative ? tri_int_neg(ctx, r, r) : status;
}

static char to_ascii(Py_UCS4 c)
{
    if (c < 128)
        return (char)c;
    if (Py_UNICODE_ISSPACE(c))
        return ' ';
    const int digit = Py_UNICODE_TODECIMAL(c);
    return (char)(digit >= 0 ? '0' + digit : '?');
}

static bool new_span(span *copy, Py_ssize_t length)
{
    copy->start = length >= 0 ? PyMem_Malloc((size_t)length) : NULL;
    if (copy->start != NULL)
        copy->end = copy->start + length;
    else if (length >= 0)
        PyErr_NoMemory();
    return copy->start != NULL;
}

/* The copy has one byte a character, and no other thread can change it. */
static bool copy_text(span *copy, PyObject *text)
{
    if (PyUnicode_Check(text)) {
        const Py_ssize_t length = PyUnicode_GetLength(text);
        if (!new_span(copy, length))
            return false;
        if (PyUnicode_IS_ASCII(text))
            memcpy(copy->start, PyUnicode_DATA(text), (size_t)length);
        else
            for (Py_ssize_t i = 0; i < length; i++)
                copy->start[i] = to_ascii(PyUnicode_READ_CHAR(text, i));
        return true;
    }
    Py_buffer view;
    if (PyObject_GetBuffer(text, &view, PyBUF_SIMPLE) != 0) {
        PyErr_Format(PyExc_TypeError, "Int() cannot read this %.100s as contiguous bytes", Py_TYPE(text)->tp_name);
        return false;
    }
    const bool made = new_span(copy, view.len);
    if (made && view.len > 0)
        memcpy(copy->start, view.buf, (size_t)view.len);
    PyBuffer_Release(&view);
    return made;
}

static void raise_invalid_literal(PyObject *text, unsigned base)
{
    enum { SHOWN = 200 };
    PyErr_Clear();
    PyObject *shown = PyUnicode_Check(text) ? PyUnicode_Substring(text, 0, SHOWN) : PyBytes_FromObject(text);
    if (shown != NULL && PyBytes_Check(shown))
        Py_SETREF(shown, PySequence_GetSlice(shown, 0, SHOWN));
    if (shown != NULL)
        PyErr_Format(PyExc_ValueError, "invalid literal for int() with base %u: %.200R", base, shown);
    Py_XDECREF(shown);
}

PyObject *int_parse(PyObject *text, unsigned base)
{
    span copy;
    if (!copy_text(&copy, text))
        return NULL;
    call c;
    /* A limb holds at least 12 digits in any base. */
    Int *r = int_begin(&c, (size_t)(copy.end - copy.start) / 12 + 1, TREE_PASSES);
    const tri_status status = r != NULL ? read_literal(c.ctx, &r->value, copy, base) : TRI_OK;
    PyObject *result = r != NULL ? int_end(&c, r, status) : NULL;
    PyMem_Free(copy.start);
    if (status == TRI_ERR_SYNTAX && PyErr_ExceptionMatches(PyExc_ValueError))
        raise_invalid_literal(text, base);
    return result;
}
