package poolwright.server.schedules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimetableTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "30 2 * * *|2027-03-27T12:00:00Z|2027-03-28T03:30+02:00 2027-03-29T02:30+02:00",
        "30 2 * * *|2027-03-28T01:10:00Z|2027-03-28T03:30+02:00 2027-03-29T02:30+02:00",
        "30 2,3 * * *|2027-03-27T12:00:00Z|2027-03-28T03:30+02:00 2027-03-29T02:30+02:00",
        "30 2 * * *|2027-10-30T12:00:00Z|2027-10-31T02:30+02:00 2027-11-01T02:30+01:00",
        "30 * * * *|2027-10-31T00:00:00Z|2027-10-31T02:30+02:00 2027-10-31T02:30+01:00",
        "0 * * * *|2027-03-27T23:30:00Z|2027-03-28T01:00+01:00 2027-03-28T03:00+02:00",
        "0 6 * * MON-FRI|2027-01-01T05:00:00.5Z|2027-01-04T06:00+01:00 2027-01-05T06:00+01:00",
        "0 0 13 * 0|2027-01-09T00:00:00Z|2027-01-10T00:00+01:00 2027-01-13T00:00+01:00",
        "0 0 29 2 *|2027-01-09T00:00:00Z|2028-02-29T00:00+01:00 2032-02-29T00:00+01:00"
      })
  void eachTimeComesOnceWhateverTheClocksDo(String cron, Instant after, String expected) {
    assertThat(new Timetable(cron, "Europe/Oslo").upcoming(after, 2))
        .map(OffsetDateTime::toString)
        .containsExactly(expected.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"America/Santiago", "Australia/Lord_Howe", "America/New_York", "Asia/Kathmandu"})
  void aDailyScheduleFiresOnEveryDayOfTheYear(String zone) {
    for (String cron : List.of("0 0 * * *", "15 2 * * *", "45 1 * * *", "30 23 * * *")) {
      assertThat(
              new Timetable(cron, zone)
                  .upcoming(Instant.parse("2027-01-01T00:00:00Z"), 366).stream()
                      .map(OffsetDateTime::toLocalDate)
                      .toList())
          .doesNotHaveDuplicates()
          .satisfies(days -> assertThat(days.get(365)).isEqualTo(days.get(0).plusDays(365)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0 0 30 2 *,UTC,never comes",
    "61 * * * *,UTC,not valid",
    "*/0 * * * *,UTC,not valid",
    "0 0 0 * * *,UTC,five fields",
    "0 6 * * *,Europe/Olso,did you mean 'Europe/Oslo'?"
  })
  void refusalsNameTheCause(String cron, String zone, String message) {
    assertThatThrownBy(() -> new Timetable(cron, zone))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  /** January 2027 starts on a Friday. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 6 * * SUN-THU|3 4 5 6 7 10", "0 6 * * sun-wed|3 4 5 6 10 11",
            "0 6 * * 7-2|3 4 5 10 11 12", "0 6 * * Fri-Sun|1 2 3 8 9 10",
            "0 6 * * 5-7|1 2 3 8 9 10", "0 6 * * 0-7/3|2 3 6 9 10 13",
        "0 6 * jan-mar mon,THURSDAY|4 7 11 14 18 21", "00 06 1-3,10-30/10 * *|1 2 3 10 20 30",
            "0 6 1,15 * 1|1 4 11 15 18 25", "0 6 */2 1 1-5|1 5 7 11 13 15",
            "5~55 6~9 * * *|1 2 3 4 5 6", "@daily|2 3 4 5 6 7"
      })
  void takesWhatCrontabDoes(String cron, String days) {
    assertThat(new Timetable(cron, "UTC").upcoming(Instant.parse("2027-01-01T00:00:00Z"), 6))
        .map(time -> String.valueOf(time.getDayOfMonth()))
        .containsExactly(days.split(" ", -1));
  }
}
