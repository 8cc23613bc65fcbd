package poolwright.ui.offer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.insight.change.Differences;
import poolwright.insight.offer.Appraisal;
import poolwright.insight.offer.Offer;
import poolwright.model.Instance;
import poolwright.model.Units;
import poolwright.model.text.Decimals;
import poolwright.model.text.Words;
import poolwright.present.Kind;
import poolwright.present.Table;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Revisions;
import poolwright.server.runs.Offers;
import poolwright.server.runs.Studies;
import poolwright.ui.Frame;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.approval.SteadyDialog;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.NumberInput;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;
import poolwright.ui.run.StudyWatch;

/** What a lot is worth, and the way to accept it. */
@Route(value = "offers/:id", layout = Frame.class)
public class OfferScreen extends Screen {
  private static final int MAX_NAMED = 4;
  private static final Decimals CENTS = new Decimals(2);
  private static final String CHANGED =
      "The network has changed since this was worked out, so the lot may be worth more or less now.";

  /** A change of less than this share of what is taken is not named. */
  private static final double TRACE = 0.005;

  public OfferScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Studies.StudyInfo first = services.offers().get(actor(), id(event));
    enterTeam(first.teamId());
    Offer offer = requireNonNull(first.offer());
    Instances.InstanceInfo info = services.instances().get(actor(), first.instanceId());
    Instance latest = services.instances().network(actor(), info.id(), info.revision());
    Units units = latest.units();
    Div actions =
        heading(
            "Offer of " + offer.name(),
            Ui.link(first.instanceName(), Links.instance(info.id())),
            new Span(
                "Revision "
                    + first.revision()
                    + " · "
                    + units.amount(offer.amount())
                    + ", used like "
                    + offer.like()));
    if (offer.isIn(latest)) {
      add(
          Ui.notice(
              "plain",
              new Span("This lot has been accepted, and is one of the network's sources.")));
    } else {
      boolean changed = info.revision() != first.revision();
      if (canEdit() && !info.archived()) {
        Runnable accept = () -> accept(first, info.revision(), units);
        if (changed) {
          actions.add(
              Ui.button("Accept anyway", accept),
              Ui.primary("Work it out again", () -> appraiseAgain(info.id(), offer)));
        } else {
          actions.add(Ui.primary("Accept", accept));
        }
      }
      if (changed) {
        add(changes(first, info.revision()));
      }
    }
    add(
        Live.view(
            700,
            () -> services.offers().get(actor(), first.id()),
            study -> body(study, offer, units)));
  }

  /** What has been saved since the offer was worked out, and by whom. */
  private Component changes(Studies.StudyInfo study, int latest) {
    List<String> changes =
        services.revisions().changes(actor(), study.instanceId(), latest, study.revision()).stream()
            .map(Differences.InputChange::sentence)
            .toList();
    List<String> authors =
        services.revisions().list(actor(), study.instanceId(), null, null).items().stream()
            .filter(revision -> revision.number() > study.revision() && revision.number() <= latest)
            .map(Revisions.RevisionInfo::author)
            .distinct()
            .toList();
    return Ui.notice(
        "warn",
        new Span(
            CHANGED
                + " "
                + Words.list(authors, MAX_NAMED)
                + (changes.isEmpty() ? " saved it with the same figures." : " changed:")),
        Ui.bullets(
            Stream.concat(
                changes.stream().limit(MAX_NAMED),
                Stream.of(changes.size() - MAX_NAMED)
                    .filter(more -> more > 0)
                    .map(more -> "and " + more + " more"))));
  }

  private Component body(Studies.StudyInfo study, Offer offer, Units units) {
    Appraisal appraisal = study.appraisal();
    if (appraisal == null) {
      Div state = StudyWatch.state(this, study);
      Div card = Ui.card("What it is worth", state);
      Optional.ofNullable(study.error())
          .ifPresent(error -> card.add(Ui.notice("bad", new Span(error))));
      return card;
    }
    DoubleFunction<String> price = value -> Units.beside(Words.money(value), units.price());
    Div worth = Ui.card("What it is worth");
    if (appraisal.breakEven() != null) {
      worth.add(
          Ui.box(
              "stats",
              Ui.stat("Some of it pays below", price.apply(appraisal.breakEven())),
              Ui.stat(
                  "The whole lot breaks even at",
                  appraisal.wholeLot() == null ? "–" : price.apply(appraisal.wholeLot()))));
    }
    worth.add(new Paragraph(verdict(appraisal, offer, units, price)), steadyWarning(study, units));
    if (!appraisal.proved()) {
      worth.add(
          Ui.notice(
              "warn",
              new Span(
                  "Not every solve was proved best in the time, so a gain here may be larger or smaller than the true one.")));
    }
    worth.add(
        Ui.hint(
            (offer.quality().isEmpty()
                    ? "Its analysis is that of "
                    : "Its analysis: "
                        + offer.quality().entrySet().stream()
                            .map(
                                level ->
                                    level.getKey()
                                        + " "
                                        + Units.beside(
                                            Words.figure(level.getValue()),
                                            units.ofQuality(level.getKey())))
                            .collect(Collectors.joining(", "))
                        + ". Any other level is that of ")
                + offer.like()
                + "."));
    return appraisal.steps().isEmpty()
        ? worth
        : Ui.box(
            "stack wide",
            worth,
            Ui.card("How much to take at each price", steps(appraisal, offer, units)));
  }

  /**
   * A lot is used up over several plans, so it is valued freely, though the next plan may take
   * little of it.
   */
  private Component steadyWarning(Studies.StudyInfo study, Units units) {
    return services
        .approvals()
        .steadiness(actor(), study.instanceId())
        .<Component>map(
            settings ->
                Ui.notice(
                    "warn",
                    new Span(
                        "This is the lot's worth if every recipe may change freely. This network is solved steadily, with "
                            + SteadyDialog.words(settings, units)
                            + ". So the next plan may use much less of the lot, and gain less. To use it at once, loosen those settings under Steady solve.")))
        .orElseGet(() -> Ui.hint("This is the lot's worth if every recipe may change freely."));
  }

  private static String verdict(
      Appraisal appraisal, Offer offer, Units units, DoubleFunction<String> price) {
    if (appraisal.needed()) {
      return appraisal.steps().isEmpty()
          ? "The network has no plan, with this lot or without it."
          : "The network has no plan without this lot, so no price is too high.";
    }
    if (appraisal.breakEven() == null) {
      return appraisal.proved()
          ? "No plan gains from this lot, even if it costs nothing."
          : "No highest price could be proved.";
    }
    return appraisal.steps().stream()
            .filter(step -> Objects.equals(offer.price(), step.price()))
            .findFirst()
            .map(
                step ->
                    "At the "
                        + price.apply(step.price())
                        + " that is asked, "
                        + (step.amount() == 0
                            ? "take none. "
                            : "take "
                                + units.amount(step.amount())
                                + ". That gains "
                                + Units.beside(
                                    Words.money(requireNonNullElse(step.gain(), 0.0)),
                                    units.money())
                                + ". "))
            .orElse("")
        + "Above "
        + price.apply(appraisal.breakEven())
        + " none of it pays."
        + (appraisal.wholeLot() == null ? " No plan was found that uses all of it." : "");
  }

  private static Component steps(Appraisal appraisal, Offer offer, Units units) {
    Decimals prices =
        new Decimals(
            Math.max(
                CENTS.places(),
                Decimals.exact(appraisal.steps().stream().mapToDouble(Appraisal.Step::price))
                    .places()));
    Table<Appraisal.Step> table =
        Table.of(appraisal.steps())
            .named("Amounts by price")
            .column(
                "price",
                units.price(),
                Kind.NAME,
                step ->
                    prices.text(step.price())
                        + (Objects.equals(offer.price(), step.price()) ? " (asked)" : ""))
            .column("take", units.flow(), Kind.AMOUNT, Appraisal.Step::amount)
            .column(
                "gain",
                units.money(),
                Kind.MONEY,
                step -> step.gain() == null ? null : CENTS.text(step.gain()))
            .column("it displaces", Kind.NAME, step -> changes(step, -1, units))
            .column("and needs more", Kind.NAME, step -> changes(step, 1, units));
    PlainTable drawn = PlainTable.of(table, false);
    drawn.addClassName("with-prose");
    return drawn.framed();
  }

  private static String changes(Appraisal.Step step, int sign, Units units) {
    List<String> changes =
        step.changes().entrySet().stream()
            .filter(change -> sign * change.getValue() > TRACE * step.amount())
            .limit(MAX_NAMED)
            .map(
                change ->
                    units.amount(
                            new BigDecimal(sign * change.getValue())
                                .round(new MathContext(3))
                                .doubleValue())
                        + " of "
                        + change.getKey())
            .toList();
    return changes.isEmpty() ? "–" : String.join(", ", changes);
  }

  private void appraiseAgain(UUID instanceId, Offer offer) {
    Ui.go(
        Links.offer(
            services
                .offers()
                .appraise(
                    actor(),
                    instanceId,
                    new Offers.OfferRequest(
                        offer.name(),
                        offer.like(),
                        offer.amount(),
                        offer.quality(),
                        offer.price(),
                        null))
                .id()));
  }

  private void accept(Studies.StudyInfo study, int revision, Units units) {
    Offer offer = requireNonNull(study.offer());
    NumberInput price = new NumberInput(Units.headed("Price agreed", units.price()), offer.price());

    price.setAutofocus(true);
    NumberInput amount = new NumberInput(Units.headed("Amount", units.flow()), offer.amount());
    boolean changed = revision != study.revision();
    Form form =
        Form.dialog(
            "Accept " + offer.name(),
            "Save revision",
            () ->
                Ui.go(
                    Links.instance(
                        services
                            .offers()
                            .accept(
                                actor(),
                                study.id(),
                                new Offers.Acceptance(
                                    price.required(), amount.required(), revision))
                            .id())),
            changed ? changes(study, revision) : new Span(),
            steadyWarning(study, units),
            Ui.box("field-grid", price, amount),
            Ui.hint(
                "The lot becomes a source, and plans take up to this much of it. If all of it must be used, give it a minimum under Edit."));
    if (changed) {
      form.instead("Work it out again", () -> appraiseAgain(study.instanceId(), offer));
    }
  }
}
