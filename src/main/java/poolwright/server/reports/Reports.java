package poolwright.server.reports;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.present.Kind;
import poolwright.present.Money;
import poolwright.server.approvals.Ledgers;
import poolwright.server.approvals.Savings;
import poolwright.server.batches.BatchResults;
import poolwright.server.batches.Batches;
import poolwright.server.cases.CaseTable;
import poolwright.server.cases.CaseTables;
import poolwright.server.cases.Cases;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.Run;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.teams.Secrets;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.server.web.Required;
import poolwright.server.web.Stored;

/** Freezes runs into reports, and opens them for whoever has the link. */
@Singleton
@Transactional
public class Reports {
  public static final int MAX_RUNS = 20;
  private static final int LONGEST_NOTES = 10_000;

  /**
   * What goes into a report.
   *
   * @param showCosts whether input costs and prices appear; they do not unless asked for
   * @param money all, totals or none; by default none, unless {@code showCosts} is true
   * @param expiresAt null for a link that lasts until it is revoked
   * @param batch a batch or a comparison, in place of the runs
   * @param cases the run of a base, for the comparison of its cases in place of the runs
   * @param savings a team or an instance, for its ledger of savings in place of the runs. The money
   *     must be totals or all
   */
  public record ReportRequest(
      @Required @Nullable String title,
      @Nullable List<UUID> runs,
      @Nullable String notes,
      @Nullable Boolean showCosts,
      @Nullable Instant expiresAt,
      @Nullable UUID batch,
      @Nullable String money,
      @Nullable UUID cases,
      @Nullable UUID savings) {
    Money shown() {
      Money shown =
          money == null
              ? Money.of(requireNonNullElse(showCosts, false), true)
              : Inputs.choice(Money.class, money, "money");
      if (showCosts != null && showCosts != (shown == Money.ALL)) {
        throw Refusal.invalid("'showCosts' and 'money' disagree. Give only one of them.");
      }
      return shown;
    }
  }

  /** A report before it is stored, with the runs or the instances that it rests on. */
  private record Draft(UUID teamId, List<UUID> grounds, ReportContent content) {
    Draft(List<Run> runs, ReportContent content) {
      this(runs.get(0).teamId, runs.stream().map(run -> run.id).toList(), content);
    }
  }

  public record ReportInfo(
      UUID id,
      String url,
      UUID teamId,
      String title,
      String author,
      boolean showCosts,
      Money money,
      @Nullable Instant expiresAt,
      boolean expired,
      Instant createdAt) {
    static ReportInfo of(Report report, String origin) {
      return new ReportInfo(
          report.id,
          origin + SharedReports.PATH + report.secret,
          report.teamId,
          report.title,
          report.author,
          report.showCosts,
          Money.of(report.showCosts, report.hideTotals),
          report.expiresAt,
          report.expired(),
          report.createdAt);
    }
  }

  private final Batches batches;

  private final Cases cases;

  private final Ledgers ledgers;

  Reports(Batches batches, Cases cases, Ledgers ledgers) {
    this.ledgers = ledgers;
    this.cases = cases;
    this.batches = batches;
  }

  /** What a report would show. Nothing is stored. */
  public ReportContent preview(Actor actor, ReportRequest request) {
    return draft(actor, request).content;
  }

  /** A report has one notation, whoever makes it and whoever reads it. */
  private Draft draft(Actor actor, ReportRequest request) {
    return ReportFiles.NOTATION.use(() -> gather(actor, request));
  }

  private Draft gather(Actor actor, ReportRequest request) {
    if (request.savings != null) {
      return savings(actor, request, request.savings);
    }
    UUID batch = request.batch;
    if (request.cases != null) {
      if (batch != null || (request.runs != null && !request.runs.isEmpty())) {
        throw Refusal.invalid("A report of cases has no other runs.");
      }
      List<Run> runs = cases.runs(actor, request.cases, Role.EDITOR);
      return new Draft(
          runs, freeze(request, List.of(), null, CaseTables.of(runs, request.shown())));
    }
    if (batch == null) {
      List<Run> runs = chosen(actor, request.runs);
      return new Draft(runs, freeze(request, runs, null, null));
    }
    if (request.runs != null && !request.runs.isEmpty()) {
      throw Refusal.invalid("A report is of runs or of a comparison, not of both.");
    }
    List<Run> runs = batches.runs(actor, batch);
    if (runs.isEmpty()) {
      throw Refusal.conflict("The runs of this comparison have been deleted.");
    }
    BatchResults results = batches.results(actor, batch);
    List<Run> plans =
        runs.stream()
            .filter(run -> results.info().instanceId() != null && run.status != null)
            .toList();
    Comparison comparison = Comparison.of(results);
    return new Draft(
        runs,
        freeze(
            request,
            plans,
            request.shown().shows(Kind.TOTAL)
                ? comparison
                : comparison.withoutMoney(results.finding()),
            null));
  }

  private static ReportContent freeze(
      ReportRequest request,
      List<Run> plans,
      @Nullable Comparison comparison,
      @Nullable CaseTable cases) {
    Money money = request.shown();
    return new ReportContent(
            Inputs.name(request.title, "title"),
            Inputs.note(request.notes, "notes", LONGEST_NOTES),
            Run.date(Stored.now()),
            money == Money.ALL,
            money == Money.NONE,
            plans.stream().map(run -> ReportContent.Section.of(run, money)).toList(),
            comparison,
            cases,
            true,
            null)
        .redacted();
  }

  private Draft savings(Actor actor, ReportRequest request, UUID id) {
    StoredInstance instance = StoredInstance.findById(id);
    UUID teamId = instance == null ? id : instance.teamId;
    Access.require(actor, teamId, Role.EDITOR, "ledger");
    if (request.batch != null
        || request.cases != null
        || (request.runs != null && !request.runs.isEmpty())) {
      throw Refusal.invalid("A report of savings has no runs.");
    }
    if (!request.shown().shows(Kind.TOTAL)) {
      throw Refusal.invalid("Savings are money, so a report of them needs 'money' to be totals.");
    }
    List<Savings> savings =
        instance == null ? ledgers.ofTeam(actor, id) : ledgers.ofInstance(actor, id);
    if (savings.isEmpty()) {
      throw Refusal.conflict("No plan has been approved yet.");
    }
    ReportContent head = freeze(request, List.of(), null, null);
    return new Draft(
        teamId,
        instance == null ? ledgers.instances(teamId) : List.of(id),
        new ReportContent(
            head.title(),
            head.notes(),
            head.date(),
            false,
            false,
            List.of(),
            null,
            null,
            true,
            savings));
  }

  private static List<Run> chosen(Actor actor, @Nullable List<UUID> wanted) {
    List<UUID> ids = Inputs.some(wanted, "run");
    if (ids.size() > MAX_RUNS) {
      throw Refusal.invalid("A report can hold " + MAX_RUNS + " runs.");
    }
    List<Run> runs = ids.stream().map(id -> Run.require(actor, id, Role.EDITOR)).toList();
    if (runs.stream().map(run -> run.teamId).distinct().count() > 1) {
      throw Refusal.invalid("The runs of a report must be of one team.");
    }
    return runs;
  }

  public ReportInfo create(Actor actor, ReportRequest request, String origin) {
    Draft draft = draft(actor, request);
    Report report = new Report();
    report.teamId = draft.teamId;
    report.title = draft.content.title();
    report.author = actor.name();
    report.runs = draft.grounds.toArray(UUID[]::new);
    report.secret = Secrets.create();
    report.showCosts = draft.content.showCosts();
    report.hideTotals = draft.content.hideTotals();
    report.expiresAt = request.expiresAt;
    if (report.expired()
        || (report.expiresAt != null
            && report.expiresAt.isAfter(Instant.now().plus(Duration.ofDays(36_500))))) {
      throw Refusal.invalid("The expiry must be in the next hundred years.");
    }
    report.content = Json.write(draft.content);
    report.persist();
    AuditEntry.write(
        report.teamId,
        actor.accountId(),
        "report shared",
        report.title
            + (report.hideTotals
                ? ", without any money"
                : (report.showCosts ? ", with" : ", without") + " costs and prices"));
    return ReportInfo.of(report, origin);
  }

  public ReportInfo get(Actor actor, UUID id, String origin) {
    return ReportInfo.of(Report.require(actor, id, Role.VIEWER), origin);
  }

  /** Newest first. */
  public Paged<ReportInfo> list(
      Actor actor, UUID teamId, String origin, @Nullable String cursor, @Nullable Integer limit) {
    Access.require(actor, teamId, Role.VIEWER);
    return Paged.newestFirst(
        Report.class,
        "teamId = ?1",
        teamId,
        cursor,
        limit,
        report -> ReportInfo.of(report, origin));
  }

  public void revoke(Actor actor, UUID id) {
    Report report = Report.require(actor, id, Role.EDITOR);
    AuditEntry.write(report.teamId, actor.accountId(), "report revoked", report.title);
    report.delete();
  }

  /** Its team can still read a report whose link has expired. */
  public ReportContent content(Actor actor, UUID id) {
    return Report.require(actor, id, Role.VIEWER).read();
  }

  /** What its PDF cannot show; empty if it can show all. */
  public String pdfWarning(Actor actor, UUID id) {
    return PdfFonts.warning(Report.require(actor, id, Role.VIEWER).content);
  }

  Optional<ReportContent> shared(String secret) {
    return Report.<Report>find("secret", secret)
        .firstResultOptional()
        .filter(report -> !report.expired())
        .map(Report::read);
  }
}
