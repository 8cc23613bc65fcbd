package poolwright.ui;

import jakarta.inject.Singleton;
import poolwright.server.approvals.Approvals;
import poolwright.server.approvals.Ledgers;
import poolwright.server.batches.Batches;
import poolwright.server.cases.Cases;
import poolwright.server.dashboard.Dashboards;
import poolwright.server.instances.Imports;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Mappings;
import poolwright.server.instances.Revisions;
import poolwright.server.instances.Uploads;
import poolwright.server.library.Followers;
import poolwright.server.library.Library;
import poolwright.server.removal.Removals;
import poolwright.server.reports.ReportFiles;
import poolwright.server.reports.Reports;
import poolwright.server.runs.Runs;
import poolwright.server.runs.SheetSolves;
import poolwright.server.runs.Studies;
import poolwright.server.schedules.Notices;
import poolwright.server.schedules.Outbox;
import poolwright.server.schedules.Schedules;
import poolwright.server.teams.Accounts;
import poolwright.server.teams.Invitations;
import poolwright.server.teams.Logins;
import poolwright.server.teams.Teams;
import poolwright.server.trials.Trials;
import poolwright.server.workers.Cluster;

/** The services that the screens call. They are the same ones that the API calls. */
@Singleton
public record Services(
    Accounts accounts,
    Logins logins,
    Teams teams,
    Invitations invitations,
    Instances instances,
    Revisions revisions,
    Uploads uploads,
    Imports imports,
    Mappings mappings,
    Runs runs,
    Studies studies,
    Batches batches,
    Schedules schedules,
    Notices notices,
    Reports reports,
    ReportFiles reportFiles,
    Dashboards dashboards,
    Cluster cluster,
    Removals removals,
    Outbox outbox,
    SheetSolves sheetSolves,
    Trials trials,
    Cases cases,
    Library library,
    Followers followers,
    Approvals approvals,
    Ledgers ledgers) {}
