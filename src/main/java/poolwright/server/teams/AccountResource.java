package poolwright.server.teams;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Base64;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import poolwright.server.web.Inputs;
import poolwright.server.web.Paged;
import poolwright.server.web.Refusal;
import poolwright.server.web.Required;

@Path("/")
@Tag(name = "Accounts")
public class AccountResource {
  public record Named(@Nullable String name) {}

  public record PasswordChange(
      @Required @Nullable String current, @Required @Nullable String password) {}

  public record NewPassword(String password) {}

  private final Caller caller;
  private final Logins logins;
  private final Accounts accounts;

  AccountResource(Caller caller, Logins logins, Accounts accounts) {
    this.caller = caller;
    this.logins = logins;
    this.accounts = accounts;
  }

  @POST
  @Path("tokens")
  @ResponseStatus(201)
  @Operation(summary = "Create an API token, with HTTP Basic login")
  @SecurityRequirement(name = "password")
  public Logins.Token createToken(@Nullable Named body) {
    String[] login =
        caller.authorization("Basic").map(AccountResource::decode).orElse("").split(":", 2);
    if (login.length < 2) {
      throw new Refusal(
          Refusal.UNAUTHENTICATED, "Send your email and password with HTTP Basic login.");
    }
    return logins.createToken(
        login[0], login[1], caller.address(), body == null ? null : body.name());
  }

  private static String decode(String base64) {
    try {
      return new String(Base64.getDecoder().decode(base64), UTF_8);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }

  @GET
  @Path("tokens")
  @Operation(summary = "List your tokens")
  public Paged<Logins.Token> tokens(
      @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(logins.tokens(caller.actor()), cursor, limit);
  }

  @DELETE
  @Path("tokens/{id}")
  @Operation(summary = "Revoke a token")
  public void revokeToken(UUID id) {
    logins.revokeToken(caller.actor(), id);
  }

  @GET
  @Path("me")
  @Operation(summary = "Your account")
  public Accounts.Profile me() {
    return accounts.profile(caller.actor());
  }

  @POST
  @Path("me/password")
  @Operation(summary = "Change your password and sign out your browsers")
  public void changePassword(@Nullable PasswordChange body) {
    PasswordChange change = Inputs.required(body, "body");
    accounts.changePassword(
        caller.actor(),
        Inputs.required(change.current(), "current password"),
        Inputs.required(change.password(), "new password"),
        caller.address());
  }

  @GET
  @Path("admin/accounts")
  @Operation(summary = "List all accounts (administrator)")
  public Paged<Accounts.Profile> all(
      @RestQuery @Nullable String cursor, @RestQuery @Nullable Integer limit) {
    return Paged.slice(accounts.all(caller.actor()), cursor, limit);
  }

  @POST
  @Path("admin/accounts/{id}/reset-password")
  @Operation(summary = "Give an account a new random password (administrator)")
  public NewPassword resetPassword(UUID id) {
    return new NewPassword(accounts.resetPassword(caller.actor(), id));
  }

  @DELETE
  @Path("me")
  @Operation(
      summary =
          "Delete your account, unless a team or the installation would be left with nobody in charge")
  public void deleteAccount() {
    accounts.delete(caller.actor());
  }

  @POST
  @Path("admin/accounts/{id}/make-admin")
  @Operation(summary = "Make an account an administrator (administrator)")
  public Accounts.Profile makeAdmin(UUID id) {
    return accounts.makeAdmin(caller.actor(), id);
  }
}
