import { Component, type ReactNode } from 'react';

interface ErrorBoundaryProps {
  /** When this changes, the children are tried again. */
  readonly resetKey: unknown;
  readonly children: ReactNode;
  fallback(error: Error, retry: () => void): ReactNode;
}

export class ErrorBoundary extends Component<ErrorBoundaryProps, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidUpdate({ resetKey }: ErrorBoundaryProps): void {
    if (this.state.error && resetKey !== this.props.resetKey) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? this.props.fallback(error, () => this.setState({ error: undefined })) : this.props.children;
  }
}
