package poolwright.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.applayout.AppLayout;
import com.vaadin.flow.component.applayout.DrawerToggle;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.sidenav.SideNav;
import com.vaadin.flow.component.sidenav.SideNavItem;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.server.VaadinSession;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Teams;
import poolwright.server.web.Manual;
import poolwright.ui.kit.Live;
import poolwright.ui.kit.Ui;

/** The menu around the screens. */
public class Frame extends AppLayout implements AfterNavigationObserver {
  private static final int MAX_COUNTED = 9;

  private final Services services;
  private final Div menu = Ui.box("menu");

  public Frame(Services services) {
    this.services = services;
    DrawerToggle toggle = new DrawerToggle();
    toggle.setAriaLabel("Menu");
    Anchor skip = new Anchor("#", "Skip to the content");
    skip.setClassName("skip");
    skip.setRouterIgnore(true);
    skip.getElement()
        .executeJs(
            "this.addEventListener('click', e => { e.preventDefault(); document.querySelector('[role=main]').focus(); })");
    addToNavbar(skip, toggle, brand());
    addToDrawer(menu);
  }

  public static Component brand() {
    return Ui.box("brand", new Image("icon.svg", ""), new Span("Poolwright"));
  }

  @Override
  public void afterNavigation(AfterNavigationEvent event) {
    menu.removeAll();
    if (getContent() instanceof Screen screen) {
      Actor actor = screen.actor();
      List<Teams.TeamInfo> teams = services.teams().mine(actor);
      screen
          .shownTeam()
          .ifPresent(team -> VaadinSession.getCurrent().setAttribute(UUID.class, team.id()));
      current(teams).ifPresent(team -> menu.add(switcher(teams, team), teamPages(actor, team)));
      SideNav personal = new SideNav(actor.name());
      personal.setCollapsible(false);
      personal.addItem(item("Account", "account", VaadinIcon.USER));
      if (services.accounts().profile(actor).admin()) {
        personal.addItem(item("Administration", "admin", VaadinIcon.SERVER));
      }
      menu.add(
          personal,
          Ui.box(
              "row help",
              Ui.outside("Manual", Manual.PATH + "guide"),
              Ui.outside("API", Manual.PATH + "api")),
          Ui.button(
              "Sign out",
              () -> {
                services.logins().signOut(actor);
                BrowserLogin.leave();
              }));
    }
  }

  /** The team that this browser last looked at, or else the user's first. */
  static Optional<Teams.TeamInfo> current(List<Teams.TeamInfo> teams) {
    UUID last = VaadinSession.getCurrent().getAttribute(UUID.class);
    return teams.stream()
        .filter(team -> team.id().equals(last))
        .findFirst()
        .or(() -> teams.stream().findFirst());
  }

  private static Component switcher(List<Teams.TeamInfo> teams, Teams.TeamInfo current) {
    Select<Teams.TeamInfo> select = Ui.select("Team", teams, Teams.TeamInfo::name);
    select.setValue(current);
    select.addValueChangeListener(change -> Ui.go(Links.team(change.getValue().id())));
    return select;
  }

  private SideNav teamPages(Actor actor, Teams.TeamInfo team) {
    String base = "teams/" + team.id();
    SideNav pages = new SideNav();
    pages.getElement().setAttribute("aria-label", "Team");
    SideNavItem dashboard = item("Dashboard", base, VaadinIcon.DASHBOARD);
    dashboard.setSuffixComponent(
        Live.view(
            5000,
            () -> services.notices().list(actor, team.id(), false, null, MAX_COUNTED),
            notices ->
                notices.items().isEmpty()
                    ? new Span()
                    : Ui.badge(
                        "warn", notices.items().size() + (notices.next() == null ? "" : "+"))));
    pages.addItem(
        dashboard,
        item("Networks", base + "/instances", VaadinIcon.CLUSTER),
        item("Library", base + "/library", VaadinIcon.BOOK),
        item("Runs", base + "/runs", VaadinIcon.PLAY_CIRCLE_O),
        item("Comparisons", base + "/batches", VaadinIcon.SCALE),
        item("Schedules", base + "/schedules", VaadinIcon.CLOCK),
        item("Reports", base + "/reports", VaadinIcon.FILE_TEXT_O),
        item("Members", base + "/members", VaadinIcon.USERS));
    return pages;
  }

  private static SideNavItem item(String label, String path, VaadinIcon icon) {
    return new SideNavItem(label, path, icon.create());
  }
}
