#include "io/read/mg-decode.h"

#include <glib/gi18n-lib.h>
#include <string.h>
#include <uchardet.h>

#define WESTERN "windows-1252"
#define CENTRAL "windows-1250"

enum {
    SAMPLE_BYTES = 64 * 1024,
    /* With fewer accented letters, a guess among the Latin code pages is little but chance. */
    ENOUGH_LETTERS = 40,
};

static const char *hint(void)
{
    return _("Name the encoding with --encoding, such as --encoding windows-1252.");
}

static const char *find_by_mark(const guchar *data, gsize size)
{
    static const struct {
        const char *mark;
        gsize length;
        const char *encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", 3, "UTF-8"},    {"\xFF\xFE\0\0", 4, "UTF-32LE"},
        {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
        {"\xFE\xFF", 2, "UTF-16BE"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
        if (size >= marks[i].length && memcmp(data, marks[i].mark, marks[i].length) == 0)
            return marks[i].encoding;
    return NULL;
}

/* Digits and separators have a zero byte in UTF-16, always on the same side. */
static const char *find_by_zeros(const guchar *data, gsize size)
{
    gsize n_pairs = MIN(size, SAMPLE_BYTES) / 2;
    gsize first = 0;
    gsize second = 0;
    for (gsize i = 0; i < n_pairs; i++) {
        first += data[2 * i] == 0 && data[2 * i + 1] != 0;
        second += data[2 * i] != 0 && data[2 * i + 1] == 0;
    }
    if (MAX(first, second) <= n_pairs / 4 || MIN(first, second) > MAX(first, second) / 8)
        return NULL;
    return second > first ? "UTF-16LE" : "UTF-16BE";
}

/* UTF-8 with a few bad bytes is damaged; read as a code page, all its accents would be wrong. */
static gboolean is_mostly_utf8(const char *data, gsize size)
{
    gsize good = 0;
    gsize bad = 0;
    for (gsize i = 0; i < size; i++) {
        if ((guchar)data[i] < 0x80)
            continue;
        gboolean is_valid =
            g_unichar_validate(g_utf8_get_char_validated(data + i, (gssize)(size - i)));
        good += is_valid;
        bad += !is_valid;
        i += is_valid ? (gsize)g_utf8_skip[(guchar)data[i]] - 1 : 0;
    }
    return good > 0 && good >= 2 * bad;
}

typedef struct {
    GString *words; /* those with bytes past ASCII; the numbers would only blur the guess */
    gsize n_high;
    gsize n_foreign; /* rare in Latin scripts: the third of a run on, and the first byte of kana */
    gsize n_central; /* Polish and Czech letters that are signs in the western code page */
} Sample;

/* The second byte of an East Asian character may be any from '@' on. */
static gboolean is_letter(char c)
{
    return (guchar)c >= '@';
}

static Sample take_sample(const char *data, gsize size)
{
    Sample sample = {g_string_new(NULL)};
    for (gsize start = 0, end = 0; start < size && sample.words->len < SAMPLE_BYTES;
         start = end + 1) {
        gsize run = 0;
        gsize n_before = sample.n_high;
        for (end = start; end < size && end - start < SAMPLE_BYTES && is_letter(data[end]); end++) {
            run = (guchar)data[end] >= 0x80 ? run + 1 : 0;
            sample.n_high += run > 0;
            sample.n_foreign += run > 2 || data[end] == '\x82' || data[end] == '\x83';
            sample.n_central += run && end + 1 < size && g_ascii_islower(data[end + 1]) &&
                                strchr("\x8D\x8F\x9D\x9F\xA3\xA5\xAF\xB3\xB9\xBE", data[end]);
        }
        if (sample.n_high > n_before)
            g_string_append_c(
                g_string_append_len(sample.words, data + start, (gssize)(end - start)), ' ');
    }
    return sample;
}

static char *detect(const GString *words)
{
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, words->str, words->len);
    uchardet_data_end(detector);
    char *guess = g_ascii_strdown(uchardet_get_charset(detector), -1);
    uchardet_delete(detector);
    return guess;
}

/* Returns (transfer none) the code page, or NULL if there is too little text to tell. Spreadsheets
 * write the Windows relatives of the standard code pages, which have more signs. */
static const char *guess_code_page(const char *data, gsize size)
{
    static const char *const latin[][2] = {
        {"windows-1250", CENTRAL}, {"iso-8859-2", CENTRAL},         {"iso-8859-9", "windows-1254"},
        {"windows-1257"},          {"iso-8859-13", "windows-1257"}, {NULL},
    };
    static const char *const others[][2] = {
        {"windows-1251"},
        {"koi8-r"},
        {"ibm866"},
        {"iso-8859-5"},
        {"mac-cyrillic", "windows-1251"},
        {"windows-1253"},
        {"iso-8859-7", "windows-1253"},
        {"windows-1255"},
        {"iso-8859-8", "windows-1255"},
        {"windows-1256"},
        {"tis-620", "cp874"},
        {"shift_jis", "cp932"},
        {"euc-jp"},
        {"gb18030"},
        {"big5"},
        {"uhc"},
        {"euc-kr", "uhc"},
        {NULL},
    };
    Sample sample = take_sample(data, size);
    g_autoptr(GString) words = sample.words;
    gboolean is_latin = sample.n_foreign * 5 < sample.n_high;
    if (is_latin && sample.n_central * 10 > sample.n_high)
        return CENTRAL;
    if (is_latin && sample.n_high < ENOUGH_LETTERS)
        return WESTERN;

    g_autofree char *guess = detect(words);
    for (const char *const(*page)[2] = is_latin ? latin : others; (*page)[0]; page++)
        if (g_str_equal(guess, (*page)[0]))
            return (*page)[1] ? (*page)[1] : (*page)[0];
    return is_latin ? WESTERN : NULL;
}

static guint count_lines(const char *data, gsize size)
{
    guint count = 1;
    for (gsize i = 0; i < size; i++)
        count += data[i] == '\n';
    return count;
}

static GBytes *fail_at_byte(const char *data, gsize offset, const char *encoding, GError **error)
{
    mg_reading_fail(error, MG_ERROR_AMBIGUOUS, hint(),
                    _("Line %u has a character that does not exist in the encoding %s."),
                    count_lines(data, offset), encoding);
    return NULL;
}

static GBytes *convert(GBytes *bytes, const char *encoding, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (g_ascii_strcasecmp(encoding, "UTF-8") == 0)
        return g_bytes_ref(bytes);

    gsize n_read = 0;
    gsize n_written = 0;
    g_autoptr(GError) cause = NULL;
    char *text = g_convert(data, (gssize)size, "UTF-8", encoding, &n_read, &n_written, &cause);
    g_autoptr(GBytes) converted = text ? g_bytes_new_take(text, n_written) : NULL;
    if (converted && n_read == size)
        return g_steal_pointer(&converted);
    if (converted || g_error_matches(cause, G_CONVERT_ERROR, G_CONVERT_ERROR_ILLEGAL_SEQUENCE))
        return fail_at_byte(data, n_read, encoding, error);
    mg_reading_fail(error, MG_ERROR_USAGE, hint(), _("There is no encoding named “%s”."),
                    mg_excerpt(encoding).text);
    return NULL;
}

static GBytes *fail_as_binary(const char *data, gsize size, GError **error)
{
    mg_reading_fail(error, MG_ERROR_INPUT, NULL,
                    _("The file is not text: line %u has a zero byte. Open a CSV or tab-separated "
                      "file, an xlsx or ods workbook, or a Marginal project."),
                    count_lines(data, strnlen(data, size)));
    return NULL;
}

/* Old programs end a file with Ctrl+Z or pad it with zeros. */
static gsize trim_end(const char *data, gsize size)
{
    while (size > 0 && (data[size - 1] == '\0' || data[size - 1] == '\x1A'))
        size--;
    return size;
}

GBytes *mg_decode(GBytes *bytes, const MgReading *reading, char **encoding, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size == 0)
        return g_bytes_ref(bytes);
    const char *known = reading->options->read.encoding;
    known = known ? known : find_by_mark((const guchar *)data, size);
    known = known ? known : find_by_zeros((const guchar *)data, size);
    if (!known && memchr(data, '\0', trim_end(data, size)))
        return fail_as_binary(data, size, error);
    if (!known &&
        (g_utf8_validate_len(data, trim_end(data, size), NULL) || is_mostly_utf8(data, size)))
        known = "UTF-8";
    const char *guess = known ? known : guess_code_page(data, size);
    *encoding = g_strdup(guess ? guess : "");
    if (!guess) {
        mg_reading_fail(
            error, MG_ERROR_AMBIGUOUS, hint(),
            _("The file is not in UTF-8, and has too little text to tell its encoding."));
        return NULL;
    }

    g_autoptr(GBytes) converted = convert(bytes, *encoding, error);
    if (!converted)
        return NULL;
    const char *text = g_bytes_get_data(converted, &size);
    size = trim_end(text, size);
    const char *end = NULL;
    if (size > 0 && !g_utf8_validate_len(text, size, &end))
        return fail_at_byte(text, (gsize)(end - text), *encoding, error);
    if (!known)
        mg_reading_notice(reading,
                          _("The file does not state its encoding, and was read as %s. If names "
                            "look wrong, choose another encoding."),
                          *encoding);
    gsize start = 0;
    while (size - start >= 3 && memcmp(text + start, "\xEF\xBB\xBF", 3) == 0)
        start += 3;
    return g_bytes_new_from_bytes(converted, start, size - start);
}
