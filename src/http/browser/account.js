"use strict";

// The token is in the fragment, which a browser never sends. Nothing is spent until the button is pressed, because
// mail scanners open links.
const [action, token] = location.hash.slice(1).split("=");
const element = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const input = (/** @type {string} */ name) => /** @type {HTMLInputElement} */ (element(`form [name="${name}"]`));
const form = element("form");
const button = /** @type {HTMLButtonElement} */ (element("form button"));
const say = (/** @type {string} */ text) => (element("#message").textContent = text);
const complain = (/** @type {unknown} */ error) => say(error instanceof Error ? error.message : String(error));
/** @typedef {(typed: Record<string, string>) => Promise<unknown>} Submit */
/** @type {Record<string, string>} */
const LABELS = {
  firstName: "The first name",
  lastName: "The last name",
  phone: "The phone",
  email: "The address",
  password: "The password",
  newPassword: "The password",
};

/**
 * @param {string} query
 * @param {object} variables
 */
async function ask(query, variables) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" } };
  /** @type {{ data?: any, errors?: { message: string, extensions?: { details?: Record<string, string>[] } }[] }} */
  const { data, errors } = await fetch("graphql", { ...request, body: JSON.stringify({ query, variables }) })
    .then((response) => response.json())
    .catch(() => ({ errors: [{ message: "The server cannot be reached. Try again." }] }));
  if (!errors) return data;
  const faults = errors[0].extensions?.details?.map(({ field, message }) => `${LABELS[field] ?? "This link"} ${message}.`);
  throw new Error(faults?.join("\n") ?? errors[0].message);
}

/** @param {{ title: string, fields: string[], verb: string, submit: Submit, done: string }} step */
function offer({ title, fields, verb, submit, done }) {
  document.title = element("h1").textContent = title;
  for (const name of fields) {
    input(name).required = true;
    input(name).parentElement?.removeAttribute("hidden");
  }
  button.textContent = verb;
  form.hidden = false;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    button.disabled = true;
    try {
      await submit(Object.fromEntries(fields.map((name) => [name, input(name).value])));
      form.hidden = true;
      say(done);
    } catch (error) {
      complain(error);
    }
    button.disabled = false;
  });
}

async function offerInvitation() {
  const query = "query($token: String!) { invitationPreview(code: $token) { church churchName email claimsRecord } }";
  const { invitationPreview: invitation } = await ask(query, { token });
  if (!invitation) return say("This invitation has been used, has expired or was taken back. Ask for a new one.");
  const title = `Welcome to ${invitation.churchName}`;
  const next = "If we mail you a link, open it first. Then sign in from your church's app or site.";
  input("email").value = invitation.email ?? "";
  if (invitation.claimsRecord) {
    const accept = "mutation($input: AcceptInvitationInput!) { acceptInvitation(input: $input) }";
    /** @type {Submit} */
    const submit = (typed) => ask(accept, { input: { ...typed, code: token } });
    return offer({ title, fields: ["email", "password"], verb: "Accept", submit, done: `Your account is ready. ${next}` });
  }
  const signUp = "mutation($input: SignUpInput!) { signUp(input: $input) }";
  /** @type {Submit} */
  const submit = (typed) => ask(signUp, { input: { ...typed, church: invitation.church, invitationCode: token } });
  const fields = ["firstName", "lastName", "phone", "email", "password"];
  offer({ title, fields, verb: "Ask to join", submit, done: `Thank you. ${next}` });
}

if (token && action === "reset") {
  const reset = "mutation($token: String!, $password: String!) { resetPassword(token: $token, newPassword: $password) }";
  offer({
    title: "Choose a new password",
    fields: ["password"],
    verb: "Save",
    submit: ({ password }) => ask(reset, { token, password }),
    done: "Your password is changed, and you are signed out everywhere.",
  });
} else if (token && action === "verify") {
  offer({
    title: "Verify your address",
    fields: [],
    verb: "Yes, I asked for this",
    submit: () => ask("mutation($token: String!) { verifyEmail(token: $token) }", { token }),
    done: "Your address is verified. You can sign in now.",
  });
} else if (token && action === "invitation") {
  offerInvitation().catch(complain);
} else {
  say("Open this page with the whole link from your mail or invitation.");
}
addEventListener("hashchange", () => location.reload());
