package poolwright.ui.account;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import java.util.List;
import poolwright.model.text.Words;
import poolwright.server.teams.Invitations;
import poolwright.server.teams.Role;
import poolwright.server.teams.Teams;
import poolwright.server.web.Paged;
import poolwright.ui.BrowserLogin;
import poolwright.ui.Frame;
import poolwright.ui.RemovalDialog;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.DataTable;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Pager;
import poolwright.ui.kit.Ui;

/** A team's members and invitations. */
@Route(value = "teams/:id/members", layout = Frame.class)
public class MembersScreen extends Screen {
  public MembersScreen(Services services) {
    super(services);
  }

  @Override
  protected void draw(BeforeEnterEvent event) {
    Teams.TeamInfo team = enterTeam(id(event));
    boolean owner = team.allows(Role.OWNER);
    Div actions = heading("Members", new Span(team.name()));
    add(
        Ui.card(
            "People",
            Ui.hint(
                "Viewers read. Editors also upload, edit, solve and share. Owners also manage the members."),
            new DataTable<Teams.Member>("Members")
                .text("Name", Teams.Member::name)
                .text("Email", Teams.Member::email)
                .part(
                    "Role",
                    member -> owner ? roleChoice(team, member) : new Span(member.role().id()))
                .part("", member -> removal(team, member))
                .rows(services.teams().members(actor(), team.id()))));
    if (owner) {
      actions.add(
          Ui.button("Rename team", () -> rename(team)),
          Ui.dangerous("Delete team", () -> RemovalDialog.ofTeam(this, team)));
      Checkbox approving = new Checkbox("Only owners approve plans", team.ownersApprove());
      approving.addValueChangeListener(
          change -> services.teams().keepApprovalsToOwners(actor(), team.id(), change.getValue()));
      approving.setVisible(
          team.ownersApprove() || !services.approvals().summaries(actor(), team.id()).isEmpty());
      add(
          approving,
          invitations(team),
          Ui.card(
              "Audit log",
              new Pager<>(
                  new DataTable<Teams.Change>("Audit log")
                      .time("When", change -> Ui.time(change.at()))
                      .text("Who", Teams.Change::actor)
                      // The stored codes, which the API gives, call a network an instance and an
                      // own recipe a trial.
                      .text(
                          "What",
                          change ->
                              change
                                  .action()
                                  .replace("instance", "network")
                                  .replace("trial", "own recipe"))
                      .text("Detail", Teams.Change::detail),
                  (cursor, size) -> services.teams().audit(actor(), team.id(), cursor, size),
                  () -> Ui.hint("Nothing has changed yet."))));
    }
  }

  private Component roleChoice(Teams.TeamInfo team, Teams.Member member) {
    Select<Role> role = Ui.select("", List.of(Role.values()), Role::id);
    role.setAriaLabel("Role of " + member.name());
    role.setValue(member.role());
    role.addValueChangeListener(
        change -> {
          try {
            services.teams().setRole(actor(), team.id(), member.id(), change.getValue());
          } finally {
            Ui.refresh();
          }
        });
    return role;
  }

  private Component removal(Teams.TeamInfo team, Teams.Member member) {
    boolean self = member.id().equals(actor().accountId());
    if (!self && !team.allows(Role.OWNER)) {
      return new Span();
    }
    String verb = self ? "Leave" : "Remove";
    return Ui.quiet(
        verb,
        () ->
            Form.dialog(
                verb + " " + (self ? team.name() : member.name()) + "?",
                verb,
                () -> {
                  services.teams().remove(actor(), team.id(), member.id());
                  if (self) {
                    Ui.go("");
                  } else {
                    Ui.refresh();
                  }
                },
                Ui.hint("Access ends at once. The team keeps all networks and runs.")));
  }

  private void rename(Teams.TeamInfo team) {
    Form.askName(
        "Rename team",
        "Rename",
        team.name(),
        name -> {
          services.teams().rename(actor(), team.id(), name);
          Ui.refresh();
        });
  }

  private Component invitations(Teams.TeamInfo team) {
    DataTable<Invitations.Invite> table = new DataTable<>("Open invitations");
    Pager<Invitations.Invite> list =
        new Pager<>(
            table,
            (cursor, size) -> Paged.all(services.invitations().open(actor(), team.id())),
            () -> Ui.hint("No invitation is open."));
    table
        .text("Role", invite -> invite.role().id())
        .time("Expires", invite -> Ui.time(invite.expiresAt()))
        .part(
            "",
            invite ->
                Ui.quiet(
                    "Revoke",
                    () -> {
                      services.invitations().revoke(actor(), invite.id());
                      list.reload();
                    }));
    Select<Role> role =
        Ui.select("Invite as", List.of(Role.EDITOR, Role.VIEWER, Role.OWNER), Role::id);
    Select<Integer> days =
        Ui.select(
            "Link lasts",
            List.of(Invitations.DEFAULT_DAYS, 1, 30),
            count -> Words.count(count, "day"));
    return Ui.card(
        "Invitations",
        list,
        Ui.row(
            role,
            days,
            Ui.primary(
                "Create invitation link",
                () -> {
                  String url =
                      requireNonNull(
                          services
                              .invitations()
                              .create(
                                  actor(),
                                  team.id(),
                                  role.getValue(),
                                  days.getValue(),
                                  BrowserLogin.origin())
                              .url());
                  list.reload();
                  Form.show(
                      "Invitation",
                      Ui.hint(
                          "Send this link to one person. It works once, and is not shown again."),
                      Ui.copyable("Invitation link", url));
                })));
  }
}
