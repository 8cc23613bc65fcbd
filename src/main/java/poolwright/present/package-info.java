/** Tables and sentences for people, and their rendering as text and workbooks. */
package poolwright.present;
