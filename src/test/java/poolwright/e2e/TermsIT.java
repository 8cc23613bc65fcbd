package poolwright.e2e;

import org.junit.jupiter.api.Test;
import poolwright.formats.Example;

/** A buyer with lots and tiers, and a formulator whose materials vary. */
class TermsIT {
  private final App app = App.shared();
  private final Api api = app.admin();
  private final String team = api.team();

  @Test
  void readsTheNextTierAndTypesAnother() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .example(Example.FERTILISER.title())
          .sees("This plan is proved best")
          .sees("To the next tier")
          .sees("on each further t")
          .shots("tiers")
          .tab("What binds")
          .sees("Lot of Urea")
          .sees("a figure stands only where a second solve gave it")
          .shot("lots-bind")
          .follow("Open the network")
          .sees("Tier from 168")
          .shots("tiers-sheet")
          .click("Edit")
          .grid()
          .set("tiers of Limestone", "50 at 30")
          .marks("tiers of Limestone")
          .set("tiers of Limestone", "50: 30")
          .planner()
          .shot("edit-tiers")
          .grid()
          .save()
          .sees("Revision 2")
          .sees("Tier from 50");
    }
  }

  @Test
  void readsWhatTheSafetyMarginsCostAndTriesAFormula() {
    try (Visitor planner = Visitor.signedIn(app, App.ADMIN)) {
      planner
          .open("/teams/" + team + "/instances")
          .example(Example.BROILER_FEED.title())
          .sees("The safety margins cost")
          .sees("95.0%")
          .shots("chances")
          .follow("Open the network")
          .sees("Must hold")
          .shots("chances-sheet")
          .click("Edit")
          .grid()
          .tab("Qualities")
          .click("name of a new row")
          .type("balance\t\tsqrt(energi)")
          .planner()
          .sees("no plain quality 'energi'")
          .shot("formula-fault");
      planner.page.keyboard().press("Backspace");
      planner.page.keyboard().press("Backspace");
      planner.page.keyboard().type("y)");
      planner.sees("Soya oil 6.04").shots("formula-values").grid().save().sees("Revision 2");
    }
  }
}
