/** What an instance holds, and what in it looks like a mistake. */
package poolwright.insight.inspect;
