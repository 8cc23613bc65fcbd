package poolwright.ui.update;

import com.vaadin.flow.component.Component;
import java.util.List;
import poolwright.insight.change.Differences;
import poolwright.model.text.Words;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Ui;

/** Differences in inputs, as a table. */
public final class ChangeTable {
  private ChangeTable() {}

  public static Component of(List<Differences.InputChange> changes) {
    return changes.isEmpty()
        ? Ui.hint("The inputs are the same.")
        : new DataTable<Differences.InputChange>("Changed inputs")
            .text("What", change -> Words.capitalised(change.what()))
            .text("Before", Differences.InputChange::before)
            .text("After", Differences.InputChange::after)
            .rows(changes);
  }
}
