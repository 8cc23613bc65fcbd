/** The questions that a file raises, and their answers. */
package poolwright.sheets.question;
