/** The instance and the plan: items, their figures, and how they connect. */
package poolwright.model;
