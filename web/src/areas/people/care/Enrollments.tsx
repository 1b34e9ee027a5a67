import { graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { dotted } from "@/lib/values";
import { Card, perform } from "@/ui";
import { FormButton, SelectField } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { words as all } from "./words";

const words = all.pathways;

const EnrollmentsOf = graphql(`
  query EnrollmentsOf($id: ID!) {
    member(id: $id) {
      id
      permissions { canEdit }
      leaderAssignments { id leader { id } }
      pathwayEnrollments {
        id status completedStepCount stepCount
        pathway { id name }
        steps { completedAt step { id title isSelfGuided } }
      }
    }
  }
`);

const PathwayNames = graphql(`query PathwayNames { pathways(first: 100) { nodes { id name } } }`);
const EnrollInPathway = graphql(`
  mutation EnrollInPathway($pathwayId: ID!, $memberId: ID!) { enrollInPathway(pathwayId: $pathwayId, memberId: $memberId) { id } }
`);
const WithdrawFromPathway = graphql(
  `mutation WithdrawFromPathway($id: ID!) { withdrawFromPathway(enrollmentId: $id) { id } }`,
);
const CompleteStep = graphql(
  `mutation CompleteStep($id: ID!, $stepId: ID!) { completePathwayStep(enrollmentId: $id, stepId: $stepId) { id } }`,
);
const ReopenStep = graphql(
  `mutation ReopenStep($id: ID!, $stepId: ID!) { reopenPathwayStep(enrollmentId: $id, stepId: $stepId) { id } }`,
);

export function StartPathway({ memberId }: { memberId: string }) {
  const options =
    useLoad(PathwayNames, {}).data?.pathways.nodes.map(({ id, name }) => ({ value: id, label: name })) ?? [];
  return (
    options.length > 0 && (
      <FormButton
        label={words.enroll}
        initial={{ pathwayId: "" }}
        done={all.saved}
        onSubmit={({ pathwayId }) => mutate(EnrollInPathway, { pathwayId, memberId })}
      >
        <SelectField name="pathwayId" label={words.pathway} options={options} none={words.choose} required />
      </FormButton>
    )
  );
}

/** A card for each pathway that a person is on, or has finished. */
export default function Enrollments({ memberId }: { memberId: string }) {
  const viewer = useViewer();
  const person = useLoad(EnrollmentsOf, { id: memberId }).data?.member;
  if (!person) return null;
  const leads =
    viewer.can("KEEP_CARE_RECORDS") || person.leaderAssignments.some(({ leader }) => leader?.id === viewer.id);
  const speaksFor = person.permissions.canEdit;
  return person.pathwayEnrollments
    .filter(({ status }) => status !== "WITHDRAWN")
    .map(({ id, pathway, status, steps, completedStepCount, stepCount }) => {
      const name = pathway?.name ?? words.pathway;
      const leave = {
        label: words.withdraw.verb,
        confirm: words.withdraw,
        action: () => mutate(WithdrawFromPathway, { id }),
      };
      return (
        <Card
          key={id}
          title={name}
          actions={<Menu of={name} items={[(leads || speaksFor) && status === "IN_PROGRESS" && leave]} />}
        >
          <p className="muted small">{dotted(words.statuses[status], words.progress(completedStepCount, stepCount))}</p>
          <div className="choices">
            {steps.map(({ step, completedAt }) => (
              <label key={step.id} className="choice">
                <input
                  type="checkbox"
                  checked={completedAt !== null}
                  disabled={!leads && !(speaksFor && step.isSelfGuided)}
                  onChange={() =>
                    perform({
                      action: () =>
                        completedAt
                          ? mutate(ReopenStep, { id, stepId: step.id })
                          : mutate(CompleteStep, { id, stepId: step.id }),
                    })
                  }
                />
                {step.title}
              </label>
            ))}
          </div>
        </Card>
      );
    });
}
