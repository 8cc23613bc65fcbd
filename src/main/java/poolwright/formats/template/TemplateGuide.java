package poolwright.formats.template;

import java.util.stream.Stream;
import poolwright.present.OutputTable;
import poolwright.sheets.guess.OwnLayout;

/** The instructions in the template workbook. */
final class TemplateGuide {
  private TemplateGuide() {}

  static OutputTable sheet() {
    OutputTable guide =
        new OutputTable(OwnLayout.GUIDE, "Replace the example with your own network");
    Stream.of(
            "Sources: a cost per unit, and one column for each quality. Add or rename quality columns freely.",
            "Pools: tanks or stockpiles. Everything that leaves one has the same blend.",
            "Products: a price per unit, and limits headed 'QUALITY min' or 'QUALITY max'.",
            "Arcs: the connections, which say what may flow where. cost is per unit, and fixedCost is paid once if the connection is used.",
            "min and max limit a flow. minShare and maxShare limit a connection's part of all that enters its 'to', as 0.25 or 25%.",
            "An empty cell means no cost or no limit. A column headed 'notes' is yours, and is not read.",
            "",
            "All that follows is optional. Delete the columns and sheets that you do not need.",
            "minIfUsed and minShareIfUsed: none, or at least this. maxInlets and maxOutlets: the most connections in use.",
            "requires: the connection is used only together with those from these nodes, separated by semicolons.",
            "A pool can have 'QUALITY min' and 'QUALITY max' too. With checkEachInlet yes, each stream must meet them.",
            "'QUALITY target', 'price above' and 'price below': the price changes by so much for each unit off target.",
            "'QUALITY minimum amount' and 'maximum amount': limits on flow times level, such as a day's protein.",
            "lot: the flow is a whole number of these. A column such as 'tier from 500' has the cost or price from that amount on.",
            "tiersOnAllUnits (yes or no): the tier that is reached prices every unit, and not only the further ones.",
            "'QUALITY spread' is a source's standard deviation; 'QUALITY confidence', such as 0.95, the chance that a limit holds.",
            "Groups: limits on all connections from any of 'from' to any of 'to', such as 'Wheat; Barley' to 'Grower feed'.",
            "A group may have a formula instead, such as Premium - 0.4 * Regular, whose min and max can be negative.",
            "Families: list one with any columns of its members, and name it under their 'family'. They take what they leave empty from it.",
            "A connection or a group may name a family. Such a connection joins no two different 'site's. 'codes' are article numbers, by which an update finds an item.",
            "Processes: units that convert their feed, at a cost per unit fed. List the connections into them under Arcs.",
            "Yields: what a process sends 'to' a node, per unit fed, from one 'feed' or with that left empty from any.",
            "There 'QUALITY' fixes a level, 'QUALITY factor' multiplies it, and 'QUALITY recovery' is the share kept.",
            "Qualities: a unit; 'weighted by' density or dry matter; an index power (with exponent), log or refutas.",
            "A further row in Qualities with a formula, such as CaO / (SiO2 + Al2O3), can be limited like any quality.",
            "Stocks: a pool keeps up to stockMax, and starts with 'opening' at the levels 'QUALITY opening'.",
            "Periods: list them in order. In By period, add a column for each, and a row for each number that varies.",
            "Instance: the network's units of flow and money, which are shown beside the numbers.")
        .forEach(guide::row);
    return guide;
  }
}
