/** Formulas over qualities and flows: parsing and evaluation. */
package poolwright.model.formula;
