export { findStep, type Pointer } from '../course/pointer';
export { predict, type Ask, type Prediction } from '../course/prediction';
