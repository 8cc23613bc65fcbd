/** Whether an instance makes sense, with the place of each fault. */
package poolwright.model.validate;
