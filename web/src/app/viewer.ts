import { createContext, use } from "react";
import { type Data, PersonName, type Schema, graphql } from "@/api";

export const WhoAmI = graphql(
  `
    query WhoAmI {
      viewer {
        rights
        areas
        isAdultMember
        owesSecondFactor
        member {
          ...PersonName
          firstName
          role
          status
          isChild
          family {
            id
          }
        }
      }
      church {
        id
        slug
        name
        timeZone
        country
        isDemo
        disabledAreas
        accentColor
        logo(size: THUMBNAIL) {
          url
        }
      }
    }
  `,
  [PersonName],
);

const RANKS: Schema.Role[] = ["VISITOR", "MEMBER", "COMMS_AUTHOR", "GROUP_LEADER", "MINISTRY_LEADER", "ADMIN"];

export function makeViewer({ viewer, church }: Data<typeof WhoAmI>) {
  if (!viewer) return undefined;
  const { member, rights, areas, isAdultMember, owesSecondFactor } = viewer;
  const isMember = isAdultMember || (member.isChild && member.status === "ACTIVE");
  return {
    ...member,
    church,
    isAdultMember,
    /** An admitted adult or a child: not a visitor. */
    isMember,
    owesSecondFactor,
    can: (right: Schema.Right) => rights.includes(right),
    /** Only for an operation that asks for a role. Where it has a right or a `permissions` flag, use that. */
    isAtLeast: (role: Schema.Role) => isAdultMember && RANKS.indexOf(member.role) >= RANKS.indexOf(role),
    /** True of adult members, and of a child whose guardian opened the area. */
    mayUse: (area: Schema.ChildArea) => areas.includes(area),
    churchHas: (area: Schema.CommunityArea) => !church.disabledAreas.includes(area),
  };
}

export type Viewer = NonNullable<ReturnType<typeof makeViewer>>;

export const ViewerContext = createContext<Viewer | undefined>(undefined);

/** Who is signed in, their church, and what they may do. */
export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error("A route whose frame is `open` has no viewer.");
  return viewer;
}
