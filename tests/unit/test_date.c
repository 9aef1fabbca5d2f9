#include <time.h>

#include "base/buffer.h"
#include "format/calendar.h"
#include "format/date.h"
#include "support.h"

// Sunday 2021-01-03T15:04:05.060Z, in the last week of 2020.
#define SAMPLE INT64_C(1609686245060)

typedef struct {
  const char *picture, *text, *zone;
  int64_t milliseconds;
} Call;

static int64_t sample_time(void *calls) {
  if (calls) ++*(int *)calls;
  return SAMPLE;
}

static const DatePicture *picture_of(Context *context, const char *picture) {
  return picture ? date_picture_compile(context, text_of(picture)) : NULL;
}

static const char *written(Context *context, const char *picture, int64_t milliseconds,
                           const char *zone) {
  Text offset = zone ? text_of(zone) : (Text){0};
  return format_date(context, picture_of(context, picture), milliseconds, offset).bytes;
}

// As ISO 8601, or "none".
static const char *moment_read(Context *context, const char *picture, const char *text) {
  int64_t milliseconds;
  bool found = parse_date(context, picture_of(context, picture), text_of(text),
                          (Clock){sample_time, NULL}, &milliseconds);
  return found ? written(context, NULL, milliseconds, NULL) : "none";
}

static void make_call(Context *context, void *argument) {
  const Call *call = argument;
  if (call->text) moment_read(context, call->picture, call->text);
  if (!call->text) written(context, call->picture, call->milliseconds, call->zone);
}

static void assert_fails(Context *context, Call call, const char *code, const char *message) {
  assert_false(attempt(context, make_call, &call));
  assert_string_equal(context->error.code, code);
  assert_non_null(strstr(context->error.message, message));
}

TEST(markers_write_their_component) {
  static const char *const cases[][2] = {
      {"[Y] [M] [D] [d] [F] [H] [h] [P] [m] [s] [f] [C] [E]",
       "2021 1 3 3 sunday 15 3 pm 04 05 06 ISO ISO"},
      {"[X01] [x] [W] [w] [F1] [xNn]", "2020 12 53 5 7 December"},
      {"[[[ D 01 ]]]", "[03]"},
      {"[Y01] [Y,2] [Y,*-3] [Y,*-6] [Y,6] [Y0001,2-2] [Y0,000,*]", "21 21 21 2021 002021 21 2,021"},
      {"[YI] [Yi,2-2] [Ma] [DWwo] [Do] [D1c] [DAa] [Yw]",
       "MMXXI xxi a Third 3rd 3 C two thousand and twenty-one"},
      {"[D,3] [H,1-1] [D๐๑] [MI,3]|", "003 15 ๐๓ I  |"},
      {"[MN,*-3] [FNn,2-2] [Mn,9]|[PN,1-1] [PNn] [P1]", "JAN Su january  |P Pm pm"},
      {"[f001] [f01] [f,1-1] [f,5] [f0##] [f0'0'0] [f,1-4] [fw]",
       "060 06 0 06000 06 0'6'0 06 sixty"},
      {"", ""},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    assert_string_equal(written(context, cases[i][0], SAMPLE, NULL), cases[i][1]);
  }
}

TEST(zones_take_each_form) {
  static const char picture[] = "[Z] [Z0] [Z00] [Z000] [Z0000t] [Z0.00] [z] [ZZ] [ZN] [Z٠٠:٠٠]";
  static const char *const cases[][2] = {
      {"Z", "+00:00 +0 +00 +000 Z +0.00 GMT+00:00 Z +00:00 +٠٠:٠٠"},
      {"-0330", "-03:30 -3:30 -03:30 -330 -0330 -3.30 GMT-03:30 -03:30 -03:30 -٠٣:٣٠"},
      {"+10", "+10:00 +10 +10 +1000 +1000 +10.00 GMT+10:00 K +10:00 +١٠:٠٠"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    assert_string_equal(written(context, picture, SAMPLE, cases[i][0]), cases[i][1]);
  }
  assert_string_equal(written(context, NULL, SAMPLE, "-00:30"), "2021-01-03T14:34:05.060-00:30");
  assert_string_equal(written(context, NULL, SAMPLE, "1400"), "2021-01-04T05:04:05.060+14:00");
  static const char *const bad[] = {"", "A", "J", "UTC", "+2400", "+0160", "+1:2", "+01000"};
  for (size_t i = 0; i < COUNT_OF(bad); i++) {
    assert_fails(context, (Call){.zone = bad[i]}, "D3134", "not an offset");
  }
}

TEST(far_years_keep_their_sign) {
  assert_string_equal(written(context, NULL, FARTHEST_MOMENT, NULL), "+275760-09-13T00:00:00.000Z");
  assert_string_equal(written(context, NULL, -FARTHEST_MOMENT, NULL),
                      "-271821-04-20T00:00:00.000Z");
  assert_string_equal(written(context, "[EN][Y]", INT64_C(-62198755200000), NULL), "-1");
  assert_string_equal(moment_read(context, "[E][Y0001]", "-0001"), "-0001-01-01T00:00:00.000Z");
  assert_fails(context, (Call){.milliseconds = INT64_MIN}, "D1001", "days from 1970");
}

TEST(the_calendar_agrees_with_the_c_library) {
  for (int i = 0; i < 5000; i++) {
    time_t seconds = (time_t)random_below(UINT64_C(280000000000)) - INT64_C(30000000000);
    struct tm parts;
    char expected[80];
    assert_true(strftime(expected, sizeof expected, "%Y-%m-%d %H:%M:%S %j %G-%V-%u %I %p %a %B",
                         gmtime_r(&seconds, &parts)));
    assert_string_equal(written(context,
                                "[Y]-[M01]-[D01] [H01]:[m]:[s] [d001] [X]-[W01]-[F1] [h01] [PN] "
                                "[FNn,3-3] [MNn]",
                                seconds * 1000, NULL),
                        expected);
  }
}

TEST(reading_undoes_writing) {
  static const char *const pictures[] = {
      NULL,
      "[Y][M01][D01][H01][m][s][f001][Z0000]",
      "[FNn,12] [Dwo] [MN,3-3] [Yw], [h].[m].[s].[f] [P] [z0]",
      "[YI] [dA] [Hi] [mw] [sI] [f0'0'0] [ZZ]",
      "[D1o][M01][Y0,000,*] [W] [H๑]:[m]:[s].[f,6][Z๐๐.๐๐t]",
  };
  static const char *const zones[] = {NULL, "-0930", "+0545", "-1100", "+1400"};
  for (int i = 0; i < 2000; i++) {
    int64_t moment = (int64_t)random_below(UINT64_C(280000000000000)) - INT64_C(30000000000000);
    const char *picture = pictures[random_below(COUNT_OF(pictures))];
    const char *text = written(context, picture, moment, zones[random_below(COUNT_OF(zones))]);
    assert_string_equal(moment_read(context, picture, text), written(context, NULL, moment, NULL));
  }
}

TEST(text_gives_a_moment_or_none) {
  static const char *const cases[][3] = {
      {NULL, "2020-02", "2020-02-01T00:00:00.000Z"},
      {NULL, "2020-02-29T24:00:00", "2020-03-01T00:00:00.000Z"},
      {NULL, "0020-02-29T01:02:03.45678-0130", "0020-02-29T02:32:03.456Z"},
      {NULL, "2021-02-29", "none"},
      {NULL, "2021-13", "none"},
      {NULL, "2021-01-01T24:00:01Z", "none"},
      {NULL, "2021-01-01T00:00:00+24:00", "none"},
      {"[Y][M][D]", "199935", "1999-03-05T00:00:00.000Z"},
      {"[D01][M01][Y]", "01011999", "1999-01-01T00:00:00.000Z"},
      {"[D01]/[M01]/[Y01]", "1/2/99", "1999-02-01T00:00:00.000Z"},
      {"[Y0001]", "0099", "0099-01-01T00:00:00.000Z"},
      {"[MNn] of [Y]", "SEP OF 1999", "1999-09-01T00:00:00.000Z"},
      {"[Mn,9] [Y]", "may 1999", "1999-05-01T00:00:00.000Z"},
      {"[Y] [d]", "2020 366", "2020-12-31T00:00:00.000Z"},
      {"[h] [P]", "12 AM", "2021-01-03T00:00:00.000Z"},
      {"[s].[f]", "9.5", "2021-01-03T15:04:09.500Z"},
      {"[Y] [d]", "2021 366", "none"},
      {"[Y]-[M]", "2021-13", "none"},
      {"[Y] [MNn]", "2021 Smarch", "none"},
      {"[Y][M01]", "20211x", "none"},
      {"[Y] [Z]", "2021 0100", "none"},
      {"[Y]-[M]", "275760-10", "none"},
      {"text", "text", "none"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    assert_string_equal(moment_read(context, cases[i][0], cases[i][1]), cases[i][2]);
  }
}

TEST(each_spelling_of_a_moment_is_read) {
  static const char *const spellings[] = {
      "2024-05-01T10:00:00Z",   "2024-05-01 10:00:00",        "2024-05-01T10:00",
      "2024-05-01 10:00Z",      "2024-05-01t10:00:00z",       "2024-05-01 10:00:00.0009",
      "2024-05-01T10:00:00,0",  "20240501T100000Z",           "20240501T1200+02",
      "2024-05-01 12:00:00+02", "2024-05-01 12:00:00 +02:00", "2024-05-01T15:30+5:30",
      "2024-04-30T24:00-1000",  "2024-05-01-10:00",           "+002024-05-01T10:00Z",
  };
  static const char *const others[] = {
      "",
      "now",
      "202",
      "202405",
      "1714557600",
      "-2024",
      "2024-5-1",
      "2024-05-01T",
      "2024-05-01 ",
      "2024-05-01 10",
      "2024-05-01-02",
      "2024-02-30",
      "2023-02-29 10:00",
      "2024-05-01 25:00",
      "2024-05-01 10:60",
      "2024-05-01 10:00:60",
      "2024-05-01 10:00.5",
      "2024-05-01 10:00:00.",
      "2024-05-01 10:00:00 ",
      "2024-05-01 10:00+24:00",
      "2024-05-01 10:00+02:000",
      "2024-05-01 10:00 CET",
      "+275760-09-14",
  };
  int64_t moment;
  for (size_t i = 0; i < COUNT_OF(spellings); i++) {
    assert_true(date_read(text_of(spellings[i]), &moment));
    assert_int_equal(moment, INT64_C(1714557600000));
  }
  for (size_t i = 0; i < COUNT_OF(others); i++)
    assert_false(date_read(text_of(others[i]), &moment));
  for (int i = 0; i < 2000; i++) {
    int64_t far = (int64_t)random_below(2 * FARTHEST_MOMENT) - FARTHEST_MOMENT;
    assert_true(date_read(text_of(written(context, NULL, far, "-0930")), &moment));
    assert_int_equal(moment, far);
  }
}

TEST(the_clock_is_read_only_for_missing_parts) {
  int calls = 0;
  int64_t moment;
  Clock clock = {sample_time, &calls};
  assert_true(parse_date(context, picture_of(context, "[Y]"), TEXT("1999"), clock, &moment));
  assert_int_equal(calls, 0);
  assert_true(parse_date(context, picture_of(context, "[M]"), TEXT("3"), clock, &moment));
  assert_int_equal(calls, 1);
}

TEST(faults_have_a_code_and_a_reason) {
  static const char *const cases[][4] = {
      {"[Y", NULL, "D3135", "a [ without"},
      {"[Y]]", NULL, "D3135", "a ] without"},
      {"[]", NULL, "D3132", "no component"},
      {"[y]", NULL, "D3132", "no component"},
      {"[DNn]", NULL, "D3133", "asks for a name"},
      {"[Z00000]", NULL, "D3134", "four digits"},
      {"[D,0]", NULL, "D3130", "has the width"},
      {"[D,3-2]", NULL, "D3130", "has the width"},
      {"[D,1-x]", NULL, "D3130", "has the width"},
      {"[D,99999999999999999999]", NULL, CODE_LIMIT, "width above"},
      {NULL, "2021-1-3", "D3110", "not an ISO 8601"},
      {NULL, "", "D3110", "not an ISO 8601"},
      {"[Y] [D]", "2021 3", "D3136", "the month is missing"},
      {"[H] [s]", "1 03", "D3136", "the minute is missing"},
      {"[h]", "1", "D3136", "needs am or pm"},
      {"[Y] [W]", "2021 3", "D3136", "not its week"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    assert_fails(context, (Call){.picture = cases[i][0], .text = cases[i][1]}, cases[i][2],
                 cases[i][3]);
  }
}

TEST(huge_and_ambiguous_pictures_meet_a_limit) {
  Buffer picture = {.context = context};
  Buffer text = {.context = context};
  buffer_repeat(&picture, TEXT("[D]"), 30000);
  buffer_repeat(&text, TEXT("1"), 150);
  buffer_add_byte(&text, '!');
  Text whole = buffer_finish(&picture);
  assert_fails(context, (Call){.picture = whole.bytes}, CODE_LIMIT, "longer than");
  context_set_limits(context, 1000000, DEFAULT_MAX_MEMORY);
  Call call = {.picture = whole.bytes + whole.length - 300, .text = buffer_finish(&text).bytes};
  assert_fails(context, call, CODE_LIMIT, "max_steps");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(markers_write_their_component),
      cmocka_unit_test(zones_take_each_form),
      cmocka_unit_test(far_years_keep_their_sign),
      cmocka_unit_test(the_calendar_agrees_with_the_c_library),
      cmocka_unit_test(reading_undoes_writing),
      cmocka_unit_test(text_gives_a_moment_or_none),
      cmocka_unit_test(each_spelling_of_a_moment_is_read),
      cmocka_unit_test(the_clock_is_read_only_for_missing_parts),
      cmocka_unit_test(faults_have_a_code_and_a_reason),
      cmocka_unit_test(huge_and_ambiguous_pictures_meet_a_limit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
