/** Screens for schedules. */
package poolwright.ui.schedule;
