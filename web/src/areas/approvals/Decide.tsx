import { graphql, mutate } from "@/api";
import { ActionButton } from "@/ui";
import { FormButton, TextArea } from "@/ui/form";
import { words } from "./words";

const Approve = graphql(`mutation Approve($id: ID!) { approve(id: $id) { id } }`);
const Reject = graphql(`mutation Reject($id: ID!, $reason: String!) { reject(id: $id, reason: $reason) { id } }`);

export function Decide({
  approval: { id, permissions },
}: {
  approval: { id: string; permissions: { canApprove: boolean; canReject: boolean } };
}) {
  if (!permissions.canReject) return null;
  return (
    <>
      {permissions.canApprove ? (
        <ActionButton variant="primary" action={() => mutate(Approve, { id })} done={words.approved}>
          {words.approve}
        </ActionButton>
      ) : (
        <span className="muted small">{words.needsAnother}</span>
      )}
      <FormButton
        label={words.reject}
        initial={{ reason: "" }}
        submit={words.reject}
        done={words.rejected}
        onSubmit={({ reason }) => mutate(Reject, { id, reason })}
      >
        <TextArea name="reason" label={words.reason} hint={words.reasonHint} required />
      </FormButton>
    </>
  );
}
