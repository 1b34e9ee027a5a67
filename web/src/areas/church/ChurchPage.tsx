import { type Data, type Schema, formData, graphql, mutate, upload, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { ActionButton, Card, Grid, Loaded, Page } from "@/ui";
import { CheckField, ChoiceField, FileField, Form, PICTURES, TextField } from "@/ui/form";
import { CountryField, ZoneField } from "./fields";
import { words as all } from "./words";

const words = all.church;
const DEFAULT_COLOUR = "#1f5f4a";
const AREAS = Object.keys(words.areaNames) as Schema.CommunityArea[];

const ChurchRules = graphql(`
  query ChurchRules {
    church {
      id
      requiresSecondApprover
      requiresMfa
      requiresCheckForChildren
      requiresMfaForChildren
      reviewsListings
      disabledAreas
    }
  }
`);

const UpdateChurch = graphql(`
  mutation UpdateChurch($input: UpdateChurchInput!) {
    updateChurch(input: $input) {
      id
    }
  }
`);

const RemoveChurchLogo = graphql(`
  mutation RemoveChurchLogo {
    removeChurchLogo {
      id
    }
  }
`);

const UpdateCommunitySettings = graphql(`
  mutation UpdateCommunitySettings($input: UpdateCommunitySettingsInput!) {
    updateCommunitySettings(input: $input) {
      id
    }
  }
`);

const SetMfaRequirement = graphql(`
  mutation SetMfaRequirement($required: Boolean!) {
    setMfaRequirement(required: $required) {
      id
    }
  }
`);

function Rules({ church }: Data<typeof ChurchRules>) {
  return (
    <Form
      initial={{ ...church, areas: AREAS.filter((area) => !church.disabledAreas.includes(area)) }}
      done={all.saved}
      onSubmit={async ({
        areas,
        reviewsListings,
        requiresSecondApprover,
        requiresMfa,
        requiresCheckForChildren,
        requiresMfaForChildren,
      }) => {
        const disable = AREAS.filter((area) => !areas.includes(area));
        await mutate(UpdateCommunitySettings, { input: { enable: areas, disable, reviewsListings } });
        await mutate(UpdateChurch, {
          input: { requiresSecondApprover, requiresCheckForChildren, requiresMfaForChildren },
        });
        // Last, because it may take the admin's own rights until they have a second factor.
        if (requiresMfa !== church.requiresMfa) await mutate(SetMfaRequirement, { required: requiresMfa });
      }}
    >
      <CheckField name="requiresSecondApprover" label={words.secondApprover} hint={words.secondApproverHint} />
      <CheckField name="requiresMfa" label={words.mfa} hint={words.mfaHint} />
      <CheckField name="requiresCheckForChildren" label={words.checkForChildren} hint={words.checkForChildrenHint} />
      <CheckField name="requiresMfaForChildren" label={words.mfaForChildren} />
      <CheckField name="reviewsListings" label={words.reviewsListings} />
      <ChoiceField name="areas" label={words.areas} options={words.areaNames} multiple />
    </Form>
  );
}

export default function ChurchPage() {
  const { name, timeZone, country, accentColor, logo } = useViewer().church;
  const removal = { title: words.removeLogo, verb: words.removeLogo };
  return (
    <Page title={words.title} back={{ to: "/settings", label: all.settings }} width="narrow">
      <Card title={words.basics}>
        <Form
          initial={{ name, timeZone, country }}
          done={all.saved}
          onSubmit={(input) => mutate(UpdateChurch, { input })}
        >
          <TextField name="name" label={all.name} required />
          <Grid>
            <ZoneField />
            <CountryField />
          </Grid>
        </Form>
      </Card>
      <Card title={words.look}>
        <Form
          initial={{ accentColor: accentColor ?? DEFAULT_COLOUR, file: null as File | null }}
          done={all.saved}
          actions={
            logo && (
              <ActionButton variant="danger" action={() => mutate(RemoveChurchLogo, {})} confirm={removal}>
                {words.removeLogo}
              </ActionButton>
            )
          }
          onSubmit={async ({ accentColor, file }) => {
            if (file) await upload("api/v1/church/logo", formData({ file }));
            await mutate(UpdateChurch, { input: { accentColor } });
          }}
        >
          <FileField name="file" label={words.logo} hint={words.logoHint} accept={PICTURES} />
          <TextField name="accentColor" label={words.colour} hint={words.colourHint} type="color" />
        </Form>
      </Card>
      <Card title={words.rules}>
        <Loaded result={useLoad(ChurchRules, {}, { fresh: true })}>{({ church }) => <Rules church={church} />}</Loaded>
      </Card>
    </Page>
  );
}
