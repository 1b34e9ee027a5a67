export {
  CheckField,
  ChoiceField,
  type FieldProps,
  FileField,
  PICTURES,
  SelectField,
  TextArea,
  TextField,
  useField,
} from "./fields";
export { Form, FormButton, showForm } from "./Form";
export { EventField, FamilyField, GroupField, PersonField, type Picked, PickField, useMatches } from "./PickField";
