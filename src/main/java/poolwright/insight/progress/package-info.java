/** How far a long study has come. */
package poolwright.insight.progress;
