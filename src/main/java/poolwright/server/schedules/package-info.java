/** Runs on a timetable, and the notices that they raise. */
package poolwright.server.schedules;
