import { graphql, mutate, portalUrl, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { ActionButton, Card, CopyField, Loaded, Page, Tabs } from "@/ui";
import { Events, Groups, Sermons } from "./Marking";
import { words } from "./words";

const PublicAddresses = graphql(`
  query PublicAddresses($slug: String!) {
    publicChurch(slug: $slug) { calendarUrl podcastUrl }
  }
`);

const SetChurchPublic = graphql(`
  mutation SetChurchPublic($isPublic: Boolean!) {
    updateChurch(input: { isPublic: $isPublic }) { id isPublic }
  }
`);

export default function SettingsPage() {
  const { church, can } = useViewer();
  const result = useLoad(PublicAddresses, { slug: church.slug });
  const turn = (isPublic: boolean) =>
    can("MANAGE_CHURCH") && (
      <ActionButton
        variant={isPublic ? "primary" : "plain"}
        confirm={isPublic ? words.turnOnQuestion : undefined}
        action={() => mutate(SetChurchPublic, { isPublic })}
      >
        {isPublic ? words.turnOn : words.turnOff}
      </ActionButton>
    );
  return (
    <Page
      title={words.title}
      subtitle={words.about}
      back={{ to: "/settings", label: words.settings }}
      actions={result.data && turn(!result.data.publicChurch)}
    >
      <Loaded result={result}>
        {({ publicChurch }) => (
          <Card>
            <p>{publicChurch ? words.isOn : words.isOff}</p>
            {publicChurch && (
              <>
                <CopyField label={words.page} value={portalUrl(`public/${church.slug}`)} />
                <CopyField label={words.calendar} value={publicChurch.calendarUrl} />
                <CopyField label={words.podcast} value={publicChurch.podcastUrl} />
              </>
            )}
          </Card>
        )}
      </Loaded>
      <Tabs
        tabs={[
          {
            key: "events",
            label: words.events,
            content: (
              <Card>
                <Events />
              </Card>
            ),
          },
          {
            key: "sermons",
            label: words.sermons,
            content: (
              <Card>
                <Sermons />
              </Card>
            ),
          },
          {
            key: "groups",
            label: words.groups,
            content: (
              <Card>
                <Groups />
              </Card>
            ),
          },
        ]}
      />
    </Page>
  );
}
