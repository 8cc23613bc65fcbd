/** Frozen reports, as a shared page, a PDF or a workbook. */
package poolwright.server.reports;
