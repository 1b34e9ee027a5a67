import { useLocation } from "react-router";
import { ApiError, graphql, hasCode, mutate, portalUrl } from "@/api";
import { Doorway, NewPasswordField } from "@/areas/identity/Doorway";
import { AS_NOBODY, signIn } from "@/areas/identity/SignInForm";
import { churchZone } from "@/lib/dates";
import { Grid } from "@/ui";
import { Form, TextField } from "@/ui/form";
import { CountryField, ZoneField } from "./fields";
import { words as all } from "./words";

const words = all.setup;

const FoundChurch = graphql(`
  mutation FoundChurch($input: FoundChurchInput!) {
    foundChurch(input: $input) {
      id
      slug
    }
  }
`);

const slugOf = (name: string) =>
  name
    .normalize("NFD")
    .replace(/[\p{M}'’]/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g)
    ?.join("-")
    .slice(0, 63) ?? "church";

function blameTheLink(error: unknown): never {
  const isToken = hasCode(error, "VALIDATION_ERROR") && error.details.some(({ field }) => field === "token");
  throw isToken ? new ApiError("NOT_FOUND", words.deadLink) : error;
}

export default function SetupPage() {
  const token = useLocation().hash.slice(1);
  const church = {
    name: "",
    slug: "",
    timeZone: churchZone(),
    country: new Intl.Locale(navigator.language).region ?? "",
  };
  return (
    <Doorway title={words.title} about={words.about} foot={false}>
      <Form
        initial={{ ...church, adminFirstName: "", adminLastName: "", adminEmail: "", adminPassword: "" }}
        submit={words.submit}
        draft="setup"
        onSubmit={async (typed) => {
          const input = { ...typed, token, slug: typed.slug || slugOf(typed.name) };
          const { foundChurch } = await mutate(FoundChurch, { input }, AS_NOBODY).catch(blameTheLink);
          await signIn({ church: foundChurch.slug, email: typed.adminEmail, password: typed.adminPassword });
          location.replace(portalUrl(""));
        }}
      >
        <TextField name="name" label={words.churchName} autoComplete="organization" required />
        <TextField name="slug" label={words.slug} hint={words.slugHint} autoCapitalize="none" />
        <ZoneField />
        <CountryField />
        <h2>{words.you}</h2>
        <Grid>
          <TextField name="adminFirstName" label={words.firstName} autoComplete="given-name" required />
          <TextField name="adminLastName" label={words.lastName} autoComplete="family-name" required />
        </Grid>
        <TextField name="adminEmail" label={words.email} type="email" autoComplete="username" required />
        <NewPasswordField name="adminPassword" />
      </Form>
    </Doorway>
  );
}
