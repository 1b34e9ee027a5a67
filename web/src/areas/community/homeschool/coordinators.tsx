import { graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { ActionButton, Card, Empty, Item, List, Loaded, nameOf } from "@/ui";
import { FormButton, PersonField, type Picked } from "@/ui/form";
import { words } from "./words";

const HomeschoolPeople = graphql(`
  query HomeschoolPeople {
    me { id wards { id displayName } }
    homeschoolCoordinators(first: 100) { nodes { appointedAt coordinator { id displayName } } }
  }
`);

const AppointCoordinator = graphql(
  `mutation AppointCoordinator($id: ID!) { appointHomeschoolCoordinator(memberId: $id) { appointedAt } }`,
);
const RemoveCoordinator = graphql(
  `mutation RemoveCoordinator($id: ID!) { removeHomeschoolCoordinator(memberId: $id) { appointedAt } }`,
);

/** The viewer's part in the homeschool. */
export function usePart() {
  const viewer = useViewer();
  const { data } = useLoad(HomeschoolPeople, {}, { pause: !viewer.isAdultMember });
  const coordinates =
    data?.homeschoolCoordinators.nodes.some(({ coordinator }) => coordinator?.id === viewer.id) ?? false;
  return { coordinates, wards: data?.me.wards ?? [] };
}

export function Coordinators() {
  const appoints = useViewer().isAtLeast("ADMIN");
  return (
    <Card>
      <Loaded result={useLoad(HomeschoolPeople, {})}>
        {({ homeschoolCoordinators: { nodes } }) =>
          nodes.length === 0 ? (
            <Empty title={words.noCoordinators} />
          ) : (
            <List>
              {nodes.map(({ coordinator, appointedAt }) => (
                <Item
                  key={appointedAt}
                  title={nameOf(coordinator)}
                  trailing={
                    appoints &&
                    coordinator && (
                      <ActionButton
                        size="small"
                        variant="quiet"
                        confirm={words.dismiss}
                        action={() => mutate(RemoveCoordinator, { id: coordinator.id })}
                      >
                        {words.dismiss.verb}
                      </ActionButton>
                    )
                  }
                />
              ))}
            </List>
          )
        }
      </Loaded>
      {appoints && (
        <FormButton
          label={words.appoint}
          initial={{ memberId: null as Picked | null }}
          onSubmit={({ memberId }) => mutate(AppointCoordinator, { id: memberId?.id ?? "" })}
        >
          <PersonField name="memberId" label={words.person} filter={{ isChild: false }} required />
        </FormButton>
      )}
    </Card>
  );
}
