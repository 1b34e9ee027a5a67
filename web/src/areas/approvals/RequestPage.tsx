import { graphql, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { usePathParam } from "@/lib/params";
import { Loaded, NotFound, Page } from "@/ui";
import { Request, RequestDetails } from "./Request";
import { words } from "./words";

const ApprovalById = graphql(`query ApprovalById($id: ID!) { approval(id: $id) { ...RequestDetails } }`, [
  RequestDetails,
]);

export default function RequestPage() {
  const back = useViewer().can("DECIDE_APPROVALS") ? { to: "/approvals", label: words.title } : undefined;
  return (
    <Loaded result={useLoad(ApprovalById, { id: usePathParam() })}>
      {({ approval }) =>
        approval ? (
          <Page title={words.request} back={back} width="narrow">
            <Request request={approval} />
          </Page>
        ) : (
          <NotFound />
        )
      }
    </Loaded>
  );
}
