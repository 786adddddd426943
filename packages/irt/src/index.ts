// Response models: probability, information and expected score.
export {
  curveOf,
  expectedScore,
  guessedScore,
  ItemReading,
  information,
  itemModelOf,
  type OwnParameters,
  type Profile,
  quantityValue,
  type ResponseModel,
  responseAttributes,
  responseModelOf,
  responseModelOfTable,
  scoreChances,
} from "./items.ts";
export { isPolytomous, MODELS, type ModelName, modelNamed } from "./models.ts";
export { logistic } from "./normal-mean.ts";
export { type Examinees, NEAR_ESTIMATE, RoutedPanel, type Step } from "./routing.ts";
